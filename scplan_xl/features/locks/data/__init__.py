"""Builds and cross-checks the input for locks and frozen periods."""
