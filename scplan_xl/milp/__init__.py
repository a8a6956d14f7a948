"""Provides the model: variables and constraints with keys, Params, the elastic model, and the PuLP problem."""
