"""The result sheets and the Summary section for fleets."""
