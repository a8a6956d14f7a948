"""What earlier periods leave to this plan."""
