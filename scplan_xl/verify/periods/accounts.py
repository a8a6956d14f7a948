"""Sums the rule sets' entries into profit and cash, and measures the plan under every objective."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate

from ...data.case import Case
from ...data.plan.accounts import Accounts, Item
from ...data.plan.tables import Plan
from ...data.plan.totals import totals
from ...data.reach import within_reach_of_supply
from ...features.demand.check.demand import delivered
from ...features.demand.records import units_sold
from ...features.production.check.lines import changeover_counts
from ..tolerance import left_over
from .rule_set import Entry

_Ledger = dict[Item, list[float]]
_BOUGHT_IN_WEIGHT = 0.1  # what a unit that is bought and sold on counts for in the volume


def draw_up(case: Case, plan: Plan, entries: Iterable[Entry]) -> Accounts:
    profit, cash = ledgers(case, entries)
    measures = _measures(case, plan, profit)
    if case.cash is None:
        return Accounts(nonzero(profit), {}, (), measures)
    cash[Item.CASH_FLOWS] = list(case.cash.flows)
    net = (sum(amounts[period] for amounts in cash.values()) for period in case.calendar.periods)
    closing = tuple(accumulate(net, initial=case.cash.opening))[1:]
    return Accounts(nonzero(profit), nonzero(cash), closing, measures)


def ledgers(case: Case, entries: Iterable[Entry]) -> tuple[_Ledger, _Ledger]:
    """Sums the entries by item and period, once for profit and once for cash."""
    profit: _Ledger = defaultdict(lambda: [0.0] * len(case.calendar.names))
    cash: _Ledger = defaultdict(lambda: [0.0] * len(case.calendar.names))
    for item, amount, booked, paid in entries:
        if amount and booked is not None:
            profit[item][booked] += amount
        if amount and paid is not None:
            cash[item][paid] += amount
    return profit, cash


def nonzero(book: _Ledger) -> dict[Item, tuple[float, ...]]:
    return {item: tuple(map(float, book[item])) for item in Item if any(book.get(item, ()))}


def _measures(case: Case, plan: Plan, profit: _Ledger) -> dict[str, float]:
    served = list(delivered(case, plan))
    measures = {
        "profit": sum(sum(amounts) for amounts in profit.values()),
        "cost": sum(-sum(amounts) for item, amounts in profit.items() if item is not Item.SALES),
        "revenue": sum(profit.get(Item.SALES, ())),
        "volume": sum(quantity for _, quantity in served) - (1 - _BOUGHT_IN_WEIGHT) * _bought_in(case, plan),
        "changeovers": changeover_counts(case, plan).total(),
        "stock": sum(row.quantity for row in plan.stock if row.period == case.calendar.last),
        "transport": sum(row.quantity for row in plan.shipments + plan.cargo),
        "unmet": sum(left_over(demand.quantity, quantity) for demand, quantity in served),
    }
    return {name: float(value) for name, value in measures.items()}


def _bought_in(case: Case, plan: Plan) -> float:
    """Returns what is bought to be sold on. No product counts below 0, or using up own goods would add volume."""
    wanted = units_sold(case.demand)
    bought = totals((row.product, row.quantity) for row in plan.purchases if row.product in wanted)
    uses = [row for row in plan.uses if row.product in bought]
    sites = {product: within_reach_of_supply(case, product) for product in {row.product for row in uses}}
    used = totals((row.product, row.quantity) for row in uses if row.site in sites[row.product])
    return sum(wanted[product] * left_over(quantity, used.get(product, 0.0)) for product, quantity in bought.items())
