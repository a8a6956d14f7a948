"""Finds the global optimum of a MILP in which some variables are products of others."""
