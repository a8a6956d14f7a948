"""Cells in and out of workbooks."""
