"""The one way to a solver, `solve`, and the search behind it."""
