"""The verifier's rules for lines and what they make."""
