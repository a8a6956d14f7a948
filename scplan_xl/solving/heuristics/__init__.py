"""Builds a good plan first and keeps improving it, with HiGHS on relaxations and small parts."""
