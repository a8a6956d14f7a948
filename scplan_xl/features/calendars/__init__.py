"""Working hours, and time scales other than the periods."""
