"""Simulated annealing on set-ups, orders, open sites and other integer variables, priced by a linear program."""
