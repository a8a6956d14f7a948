"""Substitutes: only those that the customer accepts, under its rules on origin, at Penalty for each unit of demand met.

The penalty is not cash. How much and when they may be delivered is checked with the demand they meet.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ...data.case import Case
from ...data.plan.accounts import Item
from ...data.plan.deliveries import all_deliveries, demand_met
from ...data.plan.tables import Plan
from ...verify.periods.rule_set import Entry, Movement, RuleSet
from ...verify.periods.wording import demand_name, goods_name
from ...verify.tolerance import matters
from ...verify.verdict import Violation
from ..demand.records import Market


def _references(case: Case, plan: Plan) -> Iterator[Violation]:
    for row in plan.substitutions:
        demand = case.demand[row.demand]
        origins = case.customer(demand.customer).origins
        listed = any(other.product == row.product for other in demand.substitutes)
        if not listed or (origins and row.origin not in origins):
            message = f"The {demand_name(case, demand)} does not accept {goods_name(row.product, row.origin)}."
            yield Violation("substitute-accepted", message)
        elif (row.origin is None) == (row.product in case.tracked_products):
            yield Violation(
                "origin-tracking", f"{row} must name an origin exactly if that of {row.product} is tracked."
            )


def _single_origin(case: Case, plan: Plan) -> Iterator[Violation]:
    served = (case.demand[row.demand] for row in plan.substitutions)
    single_sourced = {demand.market for demand in served if case.customer(demand.customer).single_origin}
    origins: dict[Market, set[str | None]] = defaultdict(set)
    for row in all_deliveries(case, plan) if single_sourced else ():
        if (market := case.demand[row.demand].market) in single_sourced and matters(row.quantity):
            origins[market].add(row.origin)
    for (site, product, customer), mix in origins.items():
        if len(mix) > 1:
            message = f"{customer} wants {product} of a single origin at {site}, but with its substitutes it gets"
            yield Violation("origin-single", f"{message} {' and '.join(sorted(map(str, mix)))}.")


def _movements(case: Case, plan: Plan) -> Iterator[Movement]:
    for index, product, origin, period, quantity in plan.substitutions:
        for when, share in case.handovers(demand := case.demand[index], period):
            yield demand.site, product, origin, when, -share * quantity


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    for row in plan.substitutions:
        penalty = case.demand[row.demand].substitute(row.product).penalty
        yield Entry(Item.SUBSTITUTION, -penalty * demand_met(case, row), booked=row.period, paid=None)


RULE_SET = RuleSet(_references, (_single_origin,), _movements, _entries)
