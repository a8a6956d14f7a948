"""The variables and constraints for customers and demand."""
