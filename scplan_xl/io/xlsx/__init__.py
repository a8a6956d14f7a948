"""Reads .xlsx and .xlsm files, and inserts result sheets into them without touching the user's own."""
