"""Products that pass over several lines."""
