"""The result sheets and the Summary section for prices that the plan decides."""
