"""Verifies plans independently of the planners, whose code it never imports."""
