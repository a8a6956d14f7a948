"""The result sheets and the Summary section for lines and what they make."""
