"""Opening stock, safety stock and holding costs."""
