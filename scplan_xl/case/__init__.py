"""The validated, immutable input, and the steps from raw cells to it."""
