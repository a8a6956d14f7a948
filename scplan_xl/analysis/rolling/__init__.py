"""Rolls a plan forward. Each feature carries its own state over in `roll`."""
