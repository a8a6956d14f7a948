"""Disposal: only where and when Disposal lists it, up to Max, at Unit cost − Salvage price in its own period."""

from __future__ import annotations

from collections.abc import Iterator

from ...data.case import Case
from ...data.plan.accounts import Item
from ...data.plan.tables import Plan
from ...data.plan.totals import totals
from ...verify.periods.rule_set import Entry, Movement, RuleSet, expense
from ...verify.periods.wording import number, period_name
from ...verify.tolerance import exceeds
from ...verify.verdict import Violation


def _references(case: Case, plan: Plan) -> Iterator[Violation]:
    for row in plan.disposals:
        if (row.site, row.product, row.period) not in case.markets.disposal:
            message = f"{row.site} has no way to dispose of {row.product} in {period_name(case, row.period)}."
            yield Violation("disposal-listed", message)
        elif (row.origin is None) == (row.product in case.tracked_products):
            yield Violation(
                "origin-tracking", f"{row} must name an origin exactly if that of {row.product} is tracked."
            )


def _limits(case: Case, plan: Plan) -> Iterator[Violation]:
    for key, quantity in totals(((row.site, row.product, row.period), row.quantity) for row in plan.disposals).items():
        option = case.markets.disposal[key]
        if exceeds(quantity, option.max):
            message = (
                f"{option.site} disposes of {number(quantity)} of {option.product} in "
                f"{period_name(case, option.period)}, but Max is {number(option.max)}."
            )
            yield Violation("disposal-max", message)


def _movements(case: Case, plan: Plan) -> Iterator[Movement]:
    return ((site, product, origin, period, -quantity) for site, product, origin, period, quantity in plan.disposals)


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    for site, product, _, period, quantity in plan.disposals:
        yield expense(Item.DISPOSAL, case.markets.disposal[site, product, period].unit_cost * quantity, period)


RULE_SET = RuleSet(_references, (_limits,), _movements, _entries)
