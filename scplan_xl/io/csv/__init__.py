"""Reads and writes a folder with one CSV file for each sheet."""
