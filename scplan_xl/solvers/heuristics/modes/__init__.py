"""Simulated annealing on the mode sequences of campaign lines, priced by the linear relaxation."""
