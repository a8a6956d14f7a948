"""The result sheets and the Summary section for purchases and goods in transit."""
