"""The variables and constraints for lines and what they make."""
