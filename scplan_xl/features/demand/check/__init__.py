"""The verifier's rules for customers and demand."""
