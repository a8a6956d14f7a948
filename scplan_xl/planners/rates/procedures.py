"""Combines the paper's rules into its two procedures, which choose the switching times for the next solve.

Both keep each change of rate and add each crossing, so the exact cost never rises.
"""

from __future__ import annotations

from . import rules
from .schedule import Schedule
from .times import Times, adding

_SHIFT = 0.01  # of rule 3, as a share of the period; the paper's is 1 in periods of 100


def rule_based(schedule: Schedule, times: Times) -> Times:
    """Returns the next switching times by rules 1, 2, 3 and 4."""
    kept = rules.without_idle_times(schedule, times)
    added = rules.foreseen_crossings(schedule, kept), rules.around_switches(schedule, kept, _SHIFT)
    return adding(schedule.data, kept, *added, rules.crossings(schedule))


def conjecture_based(schedule: Schedule, times: Times) -> Times:
    """Returns the next switching times by rules 1, 5, 2 and 4."""
    kept = rules.without_idle_times(schedule, times)
    added = rules.off_corner_midpoints(schedule, kept), rules.foreseen_crossings(schedule, kept)
    return adding(schedule.data, kept, *added, rules.crossings(schedule))
