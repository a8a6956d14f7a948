"""Schedules batch lines by simulation, and leaves the exact quantities to a linear program."""
