"""A folder for each thing that a planner would name."""
