"""Answers questions about a plan or the lack of one, and builds on the plan that a workbook holds."""
