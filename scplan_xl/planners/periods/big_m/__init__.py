"""Big-M bounds, derived from the data."""
