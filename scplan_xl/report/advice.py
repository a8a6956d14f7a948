"""Advises what to try if there is no plan, or one that may be far from the best, naming only rules that apply."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..data.case import Case
from ..data.plan.outcome import Outcome
from .model_size import ways_to_shrink
from .words import count, listed

_WIDE_GAP = 0.05


def advice(case: Case, outcome: Outcome) -> list[tuple[str, str]]:
    """Returns pairs of where to look and what to try there."""
    if outcome.status == "infeasible":
        return [*_rules_to_ease(case), ("Any sheet", "Look for a figure in the wrong unit, or with a digit too many.")]
    if outcome.status == "no_plan":
        return list(_ways_to_a_plan(case, outcome))
    return list(_ways_to_a_better_plan(case, outcome)) if has_wide_gap(outcome) else []


def has_wide_gap(outcome: Outcome) -> bool:
    """Tells whether the search ended by itself with a plan that is not known to be near the best."""
    return outcome.status == "feasible" and not outcome.interrupted and (outcome.gap is None or outcome.gap > _WIDE_GAP)


def _more_time(case: Case) -> tuple[str, str]:
    return "Settings", f"Raise Time limit, say to {max(60, 5 * case.settings.time_limit):,.0f} seconds."


def _ways_to_a_better_plan(case: Case, outcome: Outcome) -> Iterator[tuple[str, str]]:
    yield _more_time(case)
    if outcome.hints:
        yield "Optimize", "Run it again on the workbook with this plan, and the search starts from its decisions."
    if case.settings.planner == "periods":
        yield from ways_to_shrink(case, outcome.plan)


def _ways_to_a_plan(case: Case, outcome: Outcome) -> Iterator[tuple[str, str]]:
    if outcome.interrupted:
        yield "Optimize", "Run it again, and let it go on until it has a plan."
        return
    yield _more_time(case)
    firm = list(_firm_demand(case)) if case.settings.planner == "periods" else []
    yield from firm
    yield from ways_to_shrink(case, None)
    yield "Settings", f"Try another Solver, such as {'cbc' if case.settings.solver == 'highs' else 'highs'}."
    yield from (rule for rule in _rules_to_ease(case) if not (firm and rule[0] == "Demand"))


def _firm_demand(case: Case) -> Iterator[tuple[str, str]]:
    """Yields ways to let demand wait. A first plan is much easier to find if it may deliver little."""
    rows = [row for row in case.demand if row.quantity and not row.opening_backlog]
    must_be_met = [
        row.product
        for row in (rows if case.settings.objective == "cost" else ())
        if row.shortage_cost is None and case.backlog_cost(row, row.period) is None
    ]
    with_min = [row.product for row in rows if row.min]
    for products, where, what in (
        (must_be_met, "Stock, Demand", "Give a high Backlog cost in Stock, or Shortage cost in Demand"),
        (with_min, "Demand", "Put a high Shortage cost in place of Min"),
    ):
        if products:
            firm = f"{count(len(products), 'demand')} for {listed(list(dict.fromkeys(products)))} must be met on time"
            yield where, f"{firm}, which makes any plan hard to find. {what}."


def _rules_to_ease(case: Case) -> Iterator[tuple[str, str]]:
    stock, supply = case.stock.values(), case.supply.values()
    if case.settings.planner == "rates":
        unstocked = any((row.site, row.product) not in case.stock for row in case.demand)
        if unstocked or any(None in rule.backlog_cost for rule in stock):
            yield "Stock", "A product without a Backlog cost may never be late. Give it one to see what cannot be made."
        yield "Lines", "Raise Units, or lower Downtime."
    elif case.settings.objective == "cost" and any(row.shortage_cost is None for row in case.demand):
        yield "Demand", "The cost objective must meet all demand. Give a Shortage cost to see what cannot be met."
    if any(row.min for row in case.demand if not row.opening_backlog):
        yield "Demand", "Lower or clear Min, which must be delivered on time."
    if any(row.opening_backlog and row.min for row in case.demand):
        yield "Stock", "A negative Initial must be delivered in the first period. Give it a Backlog cost."
    if case.cash is not None:
        yield "Settings", "Raise Opening cash or lower Minimum cash, to see whether money is what runs out."
    if any(loan.limit < math.inf or loan.draws is not None for loan in case.loans.values()):
        yield "Loans", "Raise Limit or Draws. Every loan must also be repaid within the plan."
    if any(any(rule.min) for rule in stock):
        yield "Stock", "Lower Min or Final, above all where opening stock is below them."
    if case.stores or any(min(rule.max) < math.inf for rule in stock):
        yield "Stock, Storage", "Raise Max or Capacity. Opening stock and by-products need somewhere to go."
    if any(offer.min for offer in supply):
        yield "Supply", "Lower Min, which must be bought and then used, sold or stored."
    if case.arrivals:
        yield "In transit", "Check that the goods can be used, sold or stored where they arrive."
    if not case.settings.ignore_supply_limits and any(offer.max < math.inf for offer in supply):
        yield "Settings", "Set Ignore supply limits to yes, to see whether raw material is what runs out."
    if any(line.max_changeovers is not None for line in case.lines.values()):
        yield "Lines", "Raise or clear Max changeovers."
    if any(output.batch_size or output.min_campaign for output in case.outputs.values()):
        yield "Production", "Lower Batch size or Min campaign."
