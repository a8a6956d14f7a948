"""Decisions that are already taken: locks and frozen periods."""
