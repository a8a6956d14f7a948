"""Routings: on each line of a product's routing, its run ≥ Time × all that the site makes of it in the period.

That run is a set-up like any other on a lots line, and each step costs its Unit cost. The routing alone
makes the product only at a site with no Production row for it.
"""

from __future__ import annotations

from collections.abc import Iterator

from ...data.case import Case
from ...data.plan.accounts import Item
from ...data.plan.tables import Plan
from ...data.plan.totals import totals
from ...verify.periods.rule_set import Entry, RuleSet, expense
from ...verify.periods.wording import number, period_name
from ...verify.tolerance import falls_short
from ...verify.verdict import Violation
from ..production.check.lines import run_times
from .records import RoutingStep


def _references(case: Case, plan: Plan) -> Iterator[Violation]:
    routed_only = set(case.routed_only)
    for make in plan.makes:
        if make.line is not None:
            continue
        makes = f"{make.site} makes {make.product} on no line in {period_name(case, make.period)}"
        if (make.site, make.product) not in routed_only:
            yield Violation("production-unlisted", f"{makes}, but a routing alone does not make it there.")
        elif make.mode is not None:
            yield Violation("production-unlisted", f"{makes}, but in mode {make.mode}.")
        elif make.slice != make.period:
            yield Violation("production-slice", f"{makes}, but in a slice of another period.")


def _passes(case: Case, plan: Plan) -> Iterator[tuple[RoutingStep, str, int, float]]:
    """Yields each routing step with the product, period and quantity that pass over it."""
    made = totals(((make.site, make.product, make.period), make.quantity) for make in plan.makes)
    for (site, product, period), quantity in made.items():
        for step in case.routings.get((site, product), ()):
            yield step, product, period, quantity


def _time(case: Case, plan: Plan) -> Iterator[Violation]:
    times = run_times(plan)
    for step, product, period, quantity in _passes(case, plan):
        time = times.get((step.line, product, period))
        if time is None:
            message = (
                f"{number(quantity)} of {product} pass over {step.line} in {period_name(case, period)}, "
                "but it is not set up for them."
            )
            yield Violation("routing-setup", message)
        elif falls_short(time, step.time * quantity):
            message = (
                f"{number(quantity)} of {product} take a time of {number(step.time * quantity)} on {step.line} "
                f"in {period_name(case, period)}, but its run lasts {number(time)}."
            )
            yield Violation("routing-time", message)


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    for step, _, period, quantity in _passes(case, plan):
        yield expense(Item.PRODUCTION, step.unit_cost * quantity, period)


RULE_SET = RuleSet(references=_references, rules=(_time,), entries=_entries)
