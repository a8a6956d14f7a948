"""The fixed costs and delivery windows of sites."""
