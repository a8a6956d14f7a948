"""Customers, deliveries, backlog and shortage."""
