"""Prices that the plan decides."""
