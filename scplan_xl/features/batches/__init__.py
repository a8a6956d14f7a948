"""Batch lines and their tasks: a state-task network."""
