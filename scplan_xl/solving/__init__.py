"""All that knows a solver: the model, its matrix, solver processes, the deadline and the search."""
