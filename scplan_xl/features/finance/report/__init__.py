"""The result sheets and the Summary section for cash and loans."""
