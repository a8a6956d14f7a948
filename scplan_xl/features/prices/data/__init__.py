"""Builds and cross-checks the input for prices that the plan decides."""
