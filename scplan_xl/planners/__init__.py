"""Planners turn a Case into a model, and the model's solution into a Plan."""
