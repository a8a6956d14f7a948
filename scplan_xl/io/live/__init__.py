"""Reads and writes the workbook that is open in Excel, through xlwings."""
