"""The schema, the validated Case, the Plan, and the stored run."""
