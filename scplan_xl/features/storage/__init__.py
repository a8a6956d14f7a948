"""Tanks and shared stores."""
