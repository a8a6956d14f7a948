"""The `periods` planner, a discrete-time MILP. Each feature adds its part and posts to the shared ledgers."""
