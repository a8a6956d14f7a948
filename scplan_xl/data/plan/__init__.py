"""A plan as typed tables, and how good it is. Nothing here knows a solver."""
