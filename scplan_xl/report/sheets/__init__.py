"""The detail sheets, one to a file. Each function returns None when the case lacks its feature."""
