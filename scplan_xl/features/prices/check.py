"""Prices: each demand with a curve has one, within its limits. A held price is the same in all its periods, and no
price differs from the market's price before it by more than Max price step.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

from ...data.case import Case
from ...data.plan.deliveries import at_prices
from ...data.plan.tables import Plan
from ...verify.periods.rule_set import RuleSet
from ...verify.periods.wording import demand_name, number
from ...verify.tolerance import RELATIVE
from ...verify.verdict import Violation


def _above(price: float, limit: float) -> bool:
    """Compares with a relative tolerance only, as a tiny price can be multiplied by a large quantity."""
    return price > limit * (1 + RELATIVE)


def _references(case: Case, plan: Plan) -> Iterator[Violation]:
    prices = dict(plan.prices)
    for position, demand in enumerate(case.demand):
        if demand.curve and position not in prices:
            yield Violation("price-decided", f"The {demand_name(case, demand)} has no price.")
        elif not demand.curve and position in prices:
            yield Violation(
                "price-decided", f"The price of the {demand_name(case, demand)} is not for the plan to set."
            )
    # This is checked before all other rules, because a curve may be undefined outside the limits.
    for rule in (rule for market in case.markets.prices for rule in market):
        for position in rule.demand:
            price = prices.get(position, rule.lowest)
            if (
                not isinstance(price, int | float)
                or math.isnan(price)
                or _above(rule.lowest, price)
                or _above(price, rule.highest)
            ):
                message = (
                    f"The {demand_name(case, case.demand[position])} has a price of {price!r}, "
                    f"but it must be from {number(rule.lowest)} to {number(rule.highest)}."
                )
                yield Violation("price-range", message)


def _over_time(case: Case, plan: Plan) -> Iterator[Violation]:
    priced = at_prices(case, plan.prices)
    for market in case.markets.prices:
        rows = [(rule, priced[position]) for rule in market for position in rule.demand]
        for (rule_before, before), (rule, row) in pairwise(rows):
            low, high = sorted((before.price, row.price))
            change = f"The price of the {demand_name(case, row)} is {number(row.price)} after {number(before.price)}"
            if rule is rule_before and _above(high, low):
                yield Violation("price-held", f"{change}, but that price is held.")
            elif _above(high, low + rule.step):
                yield Violation("price-step", f"{change}, but Max price step is {number(rule.step)}.")


RULE_SET = RuleSet(references=_references, rules=(_over_time,))
