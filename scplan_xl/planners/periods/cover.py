"""Rows that cut off no plan, but tell a relaxation that set-ups and stock stand in for each other.

Without them a relaxation keeps a line a little in every mode, and so needs neither changeovers nor
stock. From any period t on, what is delivered before some line is set up for the product must
already be in the network, or be bought:

    uncovered(t, u) ≥ delivered in u − demand in u × lines set up for the product at any time in t…u
    Σ u uncovered(t, u) ≤ stock and goods under way at the start of t + purchases and by-products since

These are the Wagner-Whitin inequalities of lot sizing, summed over the whole network.
"""

from __future__ import annotations

from collections import Counter, defaultdict

from ...solving.model import Expression, total
from .draft import Draft
from .tracing import add_tracing

# Demand periods looked ahead from each t. More makes each relaxation slower for little gain.
_AHEAD = 4


def add_cover(draft: Draft) -> None:
    case = draft.case
    demand: dict[str, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    left_out = {*draft.needs_no_setup, *draft.limits.irregular}
    if draft.reach.is_whole:  # or else the model's bounds are of no use
        left_out |= add_tracing(draft, worth_tracing(draft) - left_out)
    for row in case.demand:
        if row.quantity:
            demand[row.product][row.period] += row.quantity
        if len(case.delivery_periods(row)) > 1:
            left_out.add(row.product)
    held: dict[tuple[str, int], list[Expression]] = defaultdict(list)
    for (_, product, period), by_origin in draft.closing.items():
        held[product, period] += by_origin.values()
    for rule in case.stock.values():
        held[rule.product, -1] += rule.initial.values()
    for product, wanted in demand.items():
        if product in case.made_products and product not in left_out:
            _add_product(draft, product, wanted, held)


def worth_tracing(draft: Draft) -> set[str]:
    """Products of campaign lines with several orders in a period, which a sum over the network blurs."""
    case = draft.case
    orders = Counter((row.product, row.period) for row in case.demand if row.quantity)
    in_campaigns = {output.product for output in case.outputs.values() if case.lines[output.line].kind == "campaign"}
    return in_campaigns & {product for (product, _), count in orders.items() if count > 1}


def _add_product(
    draft: Draft, product: str, wanted: dict[int, float], held: dict[tuple[str, int], list[Expression]]
) -> None:
    model = draft.model

    def named(kind: str, expression: Expression) -> Expression:
        """One variable for a long sum keeps the rows that repeat it short."""
        variable = model.variable(kind)
        model.require(kind, variable == expression, tightening=True)
        return variable

    periods = range(max(wanted) + 1)
    set_ups: list[Expression] = [0]  # so far, before each period
    for period in periods:
        set_ups.append(named("set_ups", total(line.set_up for line in draft.readiness[product, period]) + set_ups[-1]))
    delivered = {period: named("delivered", total(draft.delivered[product, period])) for period in wanted}
    for start in periods:
        ahead = sorted(period for period in wanted if period >= start)[:_AHEAD]
        ready = named("ready", total(line.at_start for line in draft.readiness[product, start]))
        uncovered = {period: model.variable("uncovered") for period in ahead}
        for period, part in uncovered.items():
            lines = ready + set_ups[period + 1] - set_ups[start]
            model.require("uncovered", part >= delivered[period] - wanted[period] * lines, tightening=True)
        at_hand = [*held[product, start - 1], *draft.under_way[product, start - 1]]
        for period in range(start, ahead[-1] + 1):
            at_hand += [*draft.bought[product, period], *draft.by_products[product, period]]
        model.require("cover", total(uncovered.values()) <= total(at_hand), tightening=True)
