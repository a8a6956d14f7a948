"""The Summary sheet, one section to a file."""
