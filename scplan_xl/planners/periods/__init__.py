"""The bucketed planner. Each feature is a module that posts to the stock and cash ledgers."""
