"""Each market whose prices the plan decides, period by period, and the gain over list prices."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from ....data.plan.deliveries import all_deliveries, demand_met
from ....data.plan.totals import totals
from ....report.figures.periods import PeriodFigures
from ....report.figures.service import revenue
from ....report.numbers import excess, spell, spell_percent
from ....report.words import money
from ...demand.records import Market
from ..records import PriceRule

NO_ORDERS = "no new orders"  # so the price before still stands


class Trade(NamedTuple):
    """The price, demand and sales of one market in one period."""

    period: int
    list_price: float | None
    price: float | None  # None: the market has had none yet
    limit: str  # what keeps the price from moving freely
    demand: float
    sales: float  # late goods included
    substituted: float
    backlog: float  # at the period's end
    lost: float
    revenue: float


def trade(figures: PeriodFigures) -> dict[Market, list[Trade]]:
    """Returns each priced market's periods, without those in which nothing is wanted, sold or owed."""
    case, plan = figures.case, figures.plan
    priced = [row.demand for row in figures.served]
    limits = {position: limit for market in case.markets.prices for position, limit in _limits(figures, market)}
    own = {(priced[position].market, priced[position].period): position for position in limits}
    deliveries = [((priced[row.demand].market, row.period), row) for row in all_deliveries(case, plan)]
    wanted = totals(((row.market, row.period), row.quantity) for row in priced)
    sold = totals((key, row.quantity) for key, row in deliveries)
    earned = totals((key, revenue(case, priced, row)) for key, row in deliveries)
    other = totals(((priced[row.demand].market, row.period), demand_met(case, row)) for row in plan.substitutions)

    found: dict[Market, list[Trade]] = {}
    for first in (priced[market[0].demand[0]] for market in case.markets.prices):
        rows, backlog = found.setdefault(first.market, []), 0.0
        listed = price = None
        for period in case.calendar.periods:
            key = first.market, period
            unmet = excess(backlog + wanted[key], sold[key])
            backlog, lost = (0.0, unmet) if case.backlog_cost(first, period) is None else (unmet, 0.0)
            limit = "" if price is None else NO_ORDERS
            if (position := own.get(key)) is not None:
                listed, price, limit = priced[position].row.get("Price"), priced[position].price, limits[position]
            if position is not None or sold[key] or unmet:
                values = wanted[key], sold[key], other[key], backlog, lost, earned[key]
                rows.append(Trade(period, listed, price, limit, *values))
    return found


def _limits(figures: PeriodFigures, market: tuple[PriceRule, ...]) -> Iterator[tuple[int, str]]:
    before = math.nan
    for rule in market:
        first, *held = rule.demand
        price = figures.served[first].demand.price
        reasons = {
            "given": rule.lowest == rule.highest,
            "lowest": math.isclose(price, rule.lowest, rel_tol=1e-6),
            "highest": math.isclose(price, rule.highest, rel_tol=1e-6),
            "largest step": math.isclose(abs(price - before), rule.step, rel_tol=1e-5),
        }
        yield first, next((reason for reason, holds in reasons.items() if holds), "")
        yield from ((position, "held") for position in held)
        before = price


def waiting_note(figures: PeriodFigures) -> str:
    """Returns a warning if the plan earns more by holding goods back for a higher price."""
    case, priced = figures.case, [row.demand for row in figures.served]
    deliveries = all_deliveries(case, figures.plan)
    extra = sum(max(0.0, revenue(case, priced, row) - row.quantity * priced[row.demand].price) for row in deliveries)
    if not excess(figures.accounts.measures["revenue"] + extra, figures.accounts.measures["revenue"]):
        return ""
    return f"Late goods fetch {money(case, extra)} more than at the prices of their orders."


def gain_note(figures: PeriodFigures) -> str:
    listed, case = figures.outcome.list_prices, figures.case
    if listed is None:
        return ""
    if listed.objective is None:
        if listed.status == "infeasible":
            return "At list prices, no plan keeps all the rules."
        return "No plan at list prices was found in the time given, so the gain over them is not known."
    objective = case.settings.objective
    gain = figures.accounts.measures[objective] - listed.objective
    base, change = (spell(x) if objective == "volume" else money(case, x) for x in (listed.objective, abs(gain)))
    relative = f" ({spell_percent(abs(gain) / listed.objective)})" if listed.objective > 0 else ""
    best = "the best plan" if listed.status == "optimal" else "the best plan found in the time given"
    verb = "add" if gain >= 0 else "give up"
    return f"At list prices, {best} has a {objective} of {base}. These prices {verb} {change}{relative}."
