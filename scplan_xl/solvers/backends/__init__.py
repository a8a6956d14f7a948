"""CBC, HiGHS and the other solvers that PuLP finds."""
