"""Adds valid inequalities by which demand needs a set-up, stock or backlog, even in the LP relaxation.

Without them a relaxation keeps a line a little in every mode, and so needs neither changeovers nor stock. What is
required in period u before some line is set up for the product must be in the network already, be bought, or be late.
With lines(t…u) for the number of lines that are set up for it at any time from t to u:

    uncovered(t, u) ≥ required in u × (1 − lines(t…u)) − lost in u − late(u)
    Σ u uncovered(t, u) ≤ surplus at the start of t + other inflows since
    overdue(u, t) ≥ late(u) − required in u × lines(u+1…t)
    Σ u overdue(u, t) ≤ deficit at the end of t + other inflows after u

These are the Wagner-Whitin inequalities of lot sizing with backlogging (Pochet and Wolsey, 1994), on echelon stock.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence

from ....milp.keys import Key
from ....milp.model import Expression, total
from ..builder import ModelBuilder
from .echelons import Echelon, Echelons, as_variable
from .facility_location import add_facility_location

# Periods with demand that are looked at, ahead of each t and behind it. More slow the relaxation for little gain.
_AHEAD = 4


def add_cover(builder: ModelBuilder) -> None:
    left_out = {*builder.needs_no_setup, *builder.big_m.timed_products}
    if builder.reach.is_whole:  # a restricted model gives no valid bound, so there is none to tighten
        left_out |= add_facility_location(builder, reformulated_products(builder) - left_out)
    products = [name for name in builder.case.products if name in builder.case.made_products and name not in left_out]
    if not products:
        return
    echelons = Echelons(builder)
    for product in products:
        if (echelon := echelons.of(product)) and any(echelon.required):
            _add_product(builder, product, echelon)


def reformulated_products(builder: ModelBuilder) -> set[str]:
    """Returns the products of campaign lines with several orders in a period, for which echelon cuts are weak."""
    case = builder.case
    orders = Counter((row.product, row.period) for row in case.demand if row.quantity)
    in_campaigns = {output.product for output in case.outputs.values() if case.lines[output.line].kind == "campaign"}
    return in_campaigns & {product for (product, _), count in orders.items() if count > 1}


def _add_product(builder: ModelBuilder, product: str, echelon: Echelon) -> None:
    model, required = builder.model, echelon.required
    due = [period for period, amount in enumerate(required) if amount]
    horizon = range(len(required) if any(echelon.deficit) else due[-1] + 1)
    lines = _line_counter(builder, product, horizon)
    late = {u: model.variable("late", required[u], product=product, period=u) for u in due if echelon.deficit[u]}
    delivered = {u: as_variable(builder, "delivered", required[u] - echelon.lost[u], product, u) for u in due}

    def cover(kind: str, period: int, amounts: Sequence[Expression], first: int, last: int, stock: Expression) -> None:
        """Requires Σ the positive parts of the amounts ≤ stock + other inflows from `first` to `last`."""
        key: Key = {"product": product, "period": period}
        parts = [model.variable(kind, max(required), **key) for _ in amounts]
        for part, amount in zip(parts, amounts, strict=True):
            model.require(kind, part >= amount, tightening=True, **key)
        available = total([stock, *echelon.inflows[first : last + 1]])
        model.require("cover", total(parts) <= available, tightening=True, **key)

    for period in horizon:
        if ahead := [u for u in due if u >= period][:_AHEAD]:
            uncovered = [delivered[u] - late.get(u, 0.0) - required[u] * lines(period, u) for u in ahead]
            cover("uncovered", period, uncovered, period, ahead[-1], echelon.surplus[period])
        if behind := [u for u in late if u <= period][-_AHEAD:]:
            overdue = [late[u] - required[u] * lines(u + 1, period) for u in behind]
            cover("overdue", period, overdue, behind[0] + 1, period, echelon.deficit[period])


def _line_counter(builder: ModelBuilder, product: str, periods: range) -> Callable[[int, int], Expression]:
    """Returns the function lines(first…last) of the inequalities above."""
    ready: list[Expression] = []
    set_ups: list[Expression] = [0]  # so far, before each period
    for period in periods:
        lines = builder.readiness[product, period]
        ready.append(as_variable(builder, "ready", total(line.at_start for line in lines), product, period))
        set_ups.append(
            as_variable(builder, "set_ups", total(line.set_up for line in lines) + set_ups[-1], product, period)
        )
    return lambda first, last: ready[first] + set_ups[last + 1] - set_ups[first] if first <= last else 0.0
