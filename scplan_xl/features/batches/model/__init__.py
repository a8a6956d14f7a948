"""The variables and constraints for batch lines."""
