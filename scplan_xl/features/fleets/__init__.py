"""Vehicles and pipes, trip by trip."""
