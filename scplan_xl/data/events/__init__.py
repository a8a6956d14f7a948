"""Turns the input of the `events` planner into possible runs, shipments and deliveries."""
