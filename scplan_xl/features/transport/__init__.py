"""Shipments on lanes."""
