"""Models runs, shipments and deliveries in continuous time. docs/events.md states the rules."""
