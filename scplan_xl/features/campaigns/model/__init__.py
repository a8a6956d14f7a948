"""The variables and constraints for campaign lines."""
