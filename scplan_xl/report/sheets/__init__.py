"""The detail sheets, one to a file. Each gives None when the case lacks its feature."""
