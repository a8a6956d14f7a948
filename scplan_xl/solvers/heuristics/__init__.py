"""Primal heuristics: they build a first plan and keep improving it, with HiGHS on relaxations and sub-MIPs."""
