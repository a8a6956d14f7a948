"""The result sheets and the Summary section for customers and demand."""
