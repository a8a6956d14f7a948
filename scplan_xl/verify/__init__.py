"""The independent verifier. Nothing here knows a planner."""
