"""The settings, and the lists of periods, products and sites."""
