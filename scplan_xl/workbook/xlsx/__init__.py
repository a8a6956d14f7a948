"""The file adapter: reads an .xlsx or .xlsm package and grafts result sheets into it."""
