"""Supply: Min ≤ bought ≤ Max for each row, in each period it applies to. Goods in transit arrive at no cost.

A purchase is as few orders as Max order allows. Each is at least Min order, and pays Order cost.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...data.case import Case
from ...data.plan.accounts import Item
from ...data.plan.tables import Plan
from ...verify.periods.rule_set import Entry, Movement, RuleSet, expense
from ...verify.periods.wording import number, period_name
from ...verify.tolerance import exceeds, falls_short, matters
from ...verify.verdict import Violation
from .records import Offer, Purchase


def _key(row: Purchase) -> tuple[str, str, str | None, int]:
    return row.site, row.product, row.supplier, row.period


def _buying(case: Case, row: Purchase | Offer, quantity: float) -> str:
    supplier = f" from {row.supplier}" if row.supplier else ""
    return f"{row.site} buys {number(quantity)} of {row.product}{supplier} in {period_name(case, row.period)}"


def _references(case: Case, plan: Plan) -> Iterator[Violation]:
    for row in plan.purchases:
        if _key(row) not in case.supply:
            yield Violation("supply-unlisted", f"{_buying(case, row, row.quantity)}, but no Supply row offers that.")


def _limits(case: Case, plan: Plan) -> Iterator[Violation]:
    bought = {_key(row): row.quantity for row in plan.purchases}
    for key, offer in case.supply.items():
        quantity = bought.get(key, 0.0)
        if falls_short(quantity, offer.min):
            yield Violation("supply-min", f"{_buying(case, offer, quantity)}, but Min is {number(offer.min)}.")
        if exceeds(quantity, case.supply_limit(offer)):
            yield Violation("supply-max", f"{_buying(case, offer, quantity)}, but Max is {number(offer.max)}.")


def _orders(offer: Offer, quantity: float) -> int:
    """Returns the fewest orders that buy the quantity, or 0 if Max order is 0."""
    if not offer.max_order:
        return 0
    whole = max(1, math.floor(quantity / offer.max_order))
    return whole + exceeds(quantity, whole * offer.max_order)


def _order_sizes(case: Case, plan: Plan) -> Iterator[Violation]:
    for row in plan.purchases:
        offer = case.supply[_key(row)]
        least = offer.min_order * _orders(offer, row.quantity)
        if matters(row.quantity) and (falls_short(row.quantity, least) or not offer.max_order):
            sizes = f"{number(offer.min_order)} to {number(offer.max_order)}"
            yield Violation("order-size", f"{_buying(case, row, row.quantity)}, which no orders of {sizes} add up to.")


def _movements(case: Case, plan: Plan) -> Iterator[Movement]:
    for row in plan.purchases:
        offer = case.supply[_key(row)]
        yield row.site, row.product, case.origin(row.product, offer.origin), case.arrival_time(offer), row.quantity
    for goods in case.arrivals:
        origin = case.origin(goods.product, goods.origin)
        yield goods.site, goods.product, origin, case.arrival_time(goods), goods.quantity


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    for row in plan.purchases:
        offer = case.supply[_key(row)]
        cost = offer.unit_cost * row.quantity + offer.order_cost * _orders(offer, row.quantity)
        yield expense(Item.PURCHASES, cost, row.period)


RULE_SET = RuleSet(references=_references, rules=(_limits, _order_sizes), movements=_movements, entries=_entries)
