"""Generates the templates and the workbook reference from the schema."""
