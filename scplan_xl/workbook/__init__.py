"""Reads input from, and writes results to, Excel files, the open workbook, CSV folders and DataFrames."""
