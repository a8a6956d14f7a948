"""The variables and constraints for cash and loans."""
