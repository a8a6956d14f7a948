"""Products that customers take in place of others."""
