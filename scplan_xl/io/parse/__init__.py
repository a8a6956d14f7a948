"""Parses the raw cells of a workbook into typed rows. `tables` lists the stages in order."""
