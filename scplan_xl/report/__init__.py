"""KPIs and result sheets, described as data that any workbook adapter can write."""
