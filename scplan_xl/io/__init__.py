"""Workbooks, CSV folders and DataFrames, in and out."""
