"""Checks that no goods are used before they exist: where they move within periods, stock is ≥ 0 at every instant.

What goes out by period leaves at the period's end. What comes in by period is there from its start, or flows in
evenly if time scales meet at the site. Stock with a time scale is, at the end of each step, what the plan says.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from ...data.case import Case
from ...data.plan.tables import Plan
from ...data.timing import Timing, at, by, over
from ..tolerance import differs, falls_short
from ..verdict import Violation
from .rule_set import Movement
from .wording import goods_name, moment_name, number

_Goods = tuple[str, str, str | None]


def check(case: Case, plan: Plan, movements: list[Movement]) -> Iterator[Violation]:
    followed = {(site, product, origin) for site, product, origin, when, _ in movements if isinstance(when, Timing)}
    scaled = {pair for pair, rule in case.stock.items() if rule.scale}
    if not followed and not scaled:
        return
    stated: dict[_Goods, dict[int, float]] = defaultdict(dict)
    for site, product, origin, step, quantity in plan.levels:
        stated[site, product, origin][step] = quantity
    moves: dict[_Goods, list[tuple[Timing, float]]] = {goods: [] for goods in stated}
    for site, product, origin, when, quantity in movements:
        if (site, product, origin) in followed or (site, product) in scaled:
            timing = when if isinstance(when, Timing) else _in_period(case, site, when, quantity)
            moves.setdefault((site, product, origin), []).append((timing, quantity))
    for goods, of_goods in moves.items():
        yield from _replay(case, goods, of_goods, stated[goods] if goods[:2] in scaled else None)


def _in_period(case: Case, site: str, period: int, quantity: float) -> Timing:
    start, end = case.calendar.boundaries[period : period + 2]
    if quantity < 0:
        return by(end)
    return over(start, end) if site in case.scaled_sites else at(start)


def _replay(
    case: Case, goods: _Goods, moves: Iterable[tuple[Timing, float]], stated: Mapping[int, float] | None
) -> Iterator[Violation]:
    """Replays the movements of some goods in order of time, and stops at the first violation."""
    site, product, origin = goods
    rate_change: dict[float, float] = defaultdict(float)
    before: dict[float, float] = defaultdict(float)
    instant: dict[float, float] = defaultdict(float)
    size = 0.0
    for (start, end, just_before), quantity in moves:
        size = max(size, abs(quantity))
        if start == end:
            (before if just_before else instant)[end] += quantity
        else:
            rate_change[start] += quantity / (end - start)
            rate_change[end] -= quantity / (end - start)
    ends = {end: step for step, end in enumerate(case.stock_steps(site, product).edges[1:])}
    stock = rate = now = 0.0
    for time in sorted({*rate_change, *before, *instant, *ends}):
        earlier = stock + rate * (time - now) + before[time]
        stock, rate, now = earlier + instant[time], rate + rate_change[time], time
        size = max(size, earlier, stock)
        if falls_short(min(earlier, stock), 0.0, scale=size):
            message = (
                f"{site} is {number(-min(earlier, stock))} short of {goods_name(product, origin)} "
                f"at {moment_name(case, time)}: it takes goods that are not there yet."
            )
            yield Violation("on-hand", message)
            return
        if stated is not None and time in ends:
            counted, claimed = stock if ends[time] == len(ends) - 1 else earlier, stated.get(ends[time], 0.0)
            if differs(counted, claimed, scale=size):
                message = (
                    f"{site} has {number(counted)} of {goods_name(product, origin)} at {moment_name(case, time)}, "
                    f"but the plan counts {number(claimed)}."
                )
                yield Violation("step-balance", message)
                return
