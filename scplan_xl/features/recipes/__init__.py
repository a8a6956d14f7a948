"""What making a product uses up, and its by-products."""
