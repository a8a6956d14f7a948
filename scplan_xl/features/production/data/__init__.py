"""Builds and cross-checks the input for lines and what they make."""
