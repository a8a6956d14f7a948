"""Checks stock and backlog. They change linearly within a segment, so only its ends need checking.

Without a Backlog cost there is no backlog at any instant of the period. Min and Max hold at a period's end and
Final at the last; before that, the looser of the period's limit and the one before it, or Initial, holds.
"""

from __future__ import annotations

from collections.abc import Iterator

from ...data.case import Case
from ...data.plan.rates_flows import Pair, SurplusSegment
from ...features.stock.records import StockRule
from ..periods.wording import number
from ..tolerance import exceeds, falls_short
from ..verdict import Violation


def check(case: Case, paths: dict[Pair, list[SurplusSegment]]) -> Iterator[Violation]:
    for (site, product), path in paths.items():
        rule = case.stock.get((site, product))
        scale = initial = path[0].opening
        for segment in path:
            scale = abs(scale) + segment.making * (segment.end - segment.start)
            for time, surplus in ((segment.start, segment.opening), (segment.end, segment.closing)):
                has = f"At {number(time)}, {site} has {number(abs(surplus))} of {product}"
                has += " in backlog" if surplus < 0 else " in stock"
                if falls_short(surplus, 0, scale) and (rule is None or rule.backlog_cost[segment.period] is None):
                    yield Violation("rate-late", f"{has}, but without a Backlog cost it may not be late.")
                if rule is None:
                    if exceeds(surplus, 0, scale):
                        yield Violation("rate-stock-unlisted", f"{has}, but Stock does not list it there.")
                    continue
                least, most = _limits(case, rule, initial, segment.period, time)
                if least > 0 and falls_short(surplus, least, scale):
                    yield Violation("rate-stock-min", f"{has}, but must hold {number(least)}.")
                if exceeds(surplus, most, scale):
                    yield Violation("rate-stock-max", f"{has}, but may hold only {number(most)}.")


def _limits(case: Case, rule: StockRule, initial: float, period: int, time: float) -> tuple[float, float]:
    if time == case.calendar.boundaries[period + 1]:
        return rule.min[period], rule.max[period]
    # The rule's last minimum includes Final, which holds only at the end.
    least = rule.row.get("Min", 0.0) if period == case.calendar.last else rule.min[period]
    earlier = (rule.min[period - 1], rule.max[period - 1]) if period else (initial, initial)
    return min(least, earlier[0]), max(rule.max[period], earlier[1])
