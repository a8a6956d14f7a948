"""Every sheet, column and setting, declared once."""
