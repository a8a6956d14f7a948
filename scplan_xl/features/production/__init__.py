"""Lines, what they make and how fast, and the set-ups of lots lines."""
