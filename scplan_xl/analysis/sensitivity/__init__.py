"""Analyses the sensitivity of a verified plan: why demand is short, and what the limits are worth."""
