"""Analyses infeasibility: finds the cells in conflict, and the least change that gives a plan."""
