"""Holds a plan as typed tables, with its accounts and quality. Nothing here knows a solver."""
