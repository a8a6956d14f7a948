"""Stock: a site carries over only what Stock or Storage lists, and Min ≤ closing stock over all origins ≤ Max.

Holding cost is paid on closing stock × Length. What is left at the end is worth its Final value, which is not cash.
"""

from __future__ import annotations

from collections.abc import Iterator

from ...case.case import Case
from ...plan.accounts import Item
from ...plan.tables import Plan
from ...plan.totals import totals
from ..tolerance import exceeds, falls_short
from ..verdict import Violation
from .family import Entry, Family, Movement, expense
from .wording import goods_name, number, period_name


def _holding(case: Case, site: str, product: str, period: int, quantity: float) -> str:
    return f"{site} holds {number(quantity)} of {product} at the end of {period_name(case, period)}"


def _listed(case: Case, plan: Plan) -> Iterator[Violation]:
    for site, product, _, period, quantity in plan.stock:
        if (site, product) not in case.stock:
            message = (
                f"{_holding(case, site, product, period, quantity)}, but neither Stock nor Storage lists it there."
            )
            yield Violation("stock-unlisted", message)


def _limits(case: Case, plan: Plan) -> Iterator[Violation]:
    closing = totals(((row.site, row.product, row.period), row.quantity) for row in plan.stock)
    for (site, product), rule in case.stock.items():
        for period, (least, most) in enumerate(zip(rule.min, rule.max, strict=True)):
            quantity = closing.get((site, product, period), 0.0)
            if falls_short(quantity, least):
                message = f"{_holding(case, site, product, period, quantity)}, but must hold {number(least)}."
                yield Violation("stock-min", message)
            if exceeds(quantity, most):
                message = f"{_holding(case, site, product, period, quantity)}, but Max is {number(most)}."
                yield Violation("stock-max", message)


def _origin_minimums(case: Case, plan: Plan) -> Iterator[Violation]:
    closing = {row[:-1]: row.quantity for row in plan.stock}
    for (site, product), rule in case.stock.items():
        for origin, by_period in rule.origin_min.items():
            for period, least in enumerate(by_period):
                quantity = closing.get((site, product, origin, period), 0.0)
                if falls_short(quantity, least):
                    holding = _holding(case, site, goods_name(product, origin), period, quantity)
                    yield Violation("stock-origin-min", f"{holding}, but Origin min is {number(least)}.")


def _movements(case: Case, plan: Plan) -> Iterator[Movement]:
    for (site, product), rule in case.stock.items():
        for made_at, quantity in rule.initial.items():
            yield site, product, case.origin(product, made_at), 0, quantity
    last = case.calendar.last
    for site, product, origin, period, quantity in plan.stock:
        yield site, product, origin, period, -quantity
        if period < last:
            yield site, product, origin, period + 1, quantity


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    lengths, last = case.calendar.lengths, case.calendar.last
    for site, product, _, period, quantity in plan.stock:
        if rule := case.stock.get((site, product)):
            yield expense(Item.HOLDING, rule.holding_cost[period] * quantity * lengths[period], period)
            if period == last:
                yield Entry(Item.FINAL_VALUE, rule.final_value * quantity, booked=last, paid=None)


FAMILY = Family(rules=(_listed, _limits, _origin_minimums), movements=_movements, entries=_entries)
