"""Prices every event in the period that holds its instant, and replays the cash."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from ...data.case import Case
from ...data.events.instants import period_at, period_of
from ...data.plan.accounts import Accounts, Item
from ...data.plan.events import EventPlan
from ...data.plan.events_stock import waits
from ...data.plan.totals import totals
from ...features.finance.check import draw_entries
from ..periods.accounts import ledgers, nonzero
from ..periods.rule_set import Entry, expense
from ..tolerance import left_over


def draw_up(case: Case, plan: EventPlan) -> Accounts:
    books = (_operations, _sites, _sales, _holding, _loans)
    profit, cash = ledgers(case, (entry for book in books for entry in book(case, plan)))
    earned, sales = sum(map(sum, profit.values()), 0.0), sum(profit[Item.SALES])
    measures = {"profit": earned, "cost": sales - earned}
    if case.cash is None:
        return Accounts(nonzero(profit), {}, (), measures)

    cash[Item.CASH_FLOWS] = list(case.cash.flows)
    carries_over = case.settings.cash_carry_over == "yes"
    closing, opening = [], case.cash.opening
    for period in case.calendar.periods:
        closing.append(opening + sum(amounts[period] for amounts in cash.values()))
        opening = closing[-1] if carries_over else case.cash.minimum
    if not carries_over:
        measures["profit"] = closing[-1] - case.cash.minimum
    return Accounts(nonzero(profit), nonzero(cash), tuple(closing), measures)


def _operations(case: Case, plan: EventPlan) -> Iterator[Entry]:
    for run in plan.runs:
        period = period_of(case.calendar, run.start)
        yield expense(Item.CHANGEOVERS, case.mode(run.line, run.mode, 0).setup_cost, period)
        for product, made in run.made.items():
            yield expense(Item.PRODUCTION, case.outputs[run.line, run.mode, product, 0].unit_cost * made, period)
    for site, product, supplier, time, quantity in plan.purchases:
        cost = case.supply[site, product, supplier, 0].unit_cost * quantity
        yield expense(Item.PURCHASES, cost, period_of(case.calendar, time))
    for key, time, load in plan.shipments:
        lane = case.lanes[key, 0]
        cost = lane.fixed_cost + lane.unit_cost * sum(load.values())
        yield expense(Item.TRANSPORT, cost, period_of(case.calendar, time))


def _sites(case: Case, plan: EventPlan) -> Iterator[Entry]:
    events = [(run.start, case.lines[run.line].site) for run in plan.runs]
    events += [(shipment.time, shipment.lane.source) for shipment in plan.shipments]
    events += [(delivery.time, delivery.site) for delivery in plan.deliveries]
    first = {site: time for time, site in sorted(events, reverse=True)}
    for site, time in first.items():
        yield expense(Item.SITES, case.sites[site].fixed_cost, period_of(case.calendar, time))


def _sales(case: Case, plan: EventPlan) -> Iterator[Entry]:
    for delivery in plan.deliveries:
        for position, quantity in delivery.sold.items():
            demand = case.demand[position]
            paid = period_at(case.calendar, delivery.time + case.customer(demand.customer).payment_terms)
            yield Entry(Item.SALES, demand.price * quantity, period_of(case.calendar, delivery.time), paid)
    sold = totals(pair for delivery in plan.deliveries for pair in delivery.sold.items())
    for position, demand in enumerate(case.demand):
        penalty = (demand.shortage_cost or 0.0) * left_over(demand.quantity, sold[position])
        yield Entry(Item.SHORTAGE, -penalty, case.calendar.last, None)


def _holding(case: Case, plan: EventPlan) -> Iterator[Entry]:
    """Yields the cost of waiting, which counts in profit as it accrues and is paid in the last period."""
    for site, product, start, end, quantity in waits(case, plan):
        if rule := case.stock.get((site, product)):
            for period, (first, last) in enumerate(pairwise(case.calendar.boundaries)):
                time = max(0.0, min(end, last) - max(start, first))
                yield Entry(Item.HOLDING, -rule.holding_cost[0] * quantity * time, period, case.calendar.last)


def _loans(case: Case, plan: EventPlan) -> Iterator[Entry]:
    for name, time, amount in plan.draws:
        loan, drawn = case.loans[name], period_of(case.calendar, time)
        yield from draw_entries(loan, amount, drawn, period_of(case.calendar, time + loan.term))
