"""Tells the big-M bounds the opening stock, and what safety stocks and targets call for."""

from __future__ import annotations

from ...data.case import Case
from ...planners.periods.big_m.data import BigMData


def contribute(case: Case, known: BigMData) -> None:
    for rule in case.stock.values():
        known.given[rule.product] += sum(rule.initial.values())
        known.forced[rule.product] += sum(step.min + step.target + sum(step.origin_min.values()) for step in rule.steps)
