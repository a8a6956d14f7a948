"""Scenarios and new orders, each planned in a process of its own."""
