"""Holds what the checks of the `periods` planner share. Each feature has its own in its `check` module."""
