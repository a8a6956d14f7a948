"""The input of the `events` planner, as possible runs, shipments and deliveries."""
