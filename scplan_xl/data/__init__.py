"""Holds the data that all layers share: the schema, the validated Case, the Plan, and the stored last run."""
