"""Purchases, and goods that are in transit at the start."""
