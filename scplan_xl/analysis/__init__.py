"""Questions put to a plan, and what builds on the last plan."""
