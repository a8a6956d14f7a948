"""The verifier's rules for campaign lines."""
