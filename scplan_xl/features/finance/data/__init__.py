"""Builds and cross-checks the input for cash and loans."""
