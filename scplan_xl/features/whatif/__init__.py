"""Scenarios and new orders, which ask about the input and are no part of it."""
