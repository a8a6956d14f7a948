"""Extra time that a line may work, at a cost."""
