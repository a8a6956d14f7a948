"""Plans scenarios and new orders, each in a process of its own."""
