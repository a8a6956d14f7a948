"""Demand: delivered ≤ Quantity, and delivered in the row's own period ≥ Min.

Where the plan decides the price, the demand at that price takes the place of Quantity. Substitutes count as delivered.

What is open at a period's end stays open, at Backlog cost × Length, if its customer or that period has a
Backlog cost; otherwise it is lost. Each unit never delivered pays Shortage cost. Neither cost is cash. Under the cost
objective, demand with no Shortage cost and no Backlog cost in its period must be met.

A sale fetches the price of its order or, if the settings say so, the market's price when it is delivered. It counts in
profit on delivery, and in cash Payment terms later if that is within the horizon.
"""

from __future__ import annotations

from collections.abc import Iterator

from ....data.case import Case
from ....data.plan.accounts import Item
from ....data.plan.deliveries import all_deliveries, at_prices
from ....data.plan.tables import Plan
from ....data.plan.totals import totals
from ....verify.periods.rule_set import Entry, Movement, RuleSet
from ....verify.periods.wording import demand_name, number, period_name
from ....verify.tolerance import exceeds, falls_short, left_over
from ....verify.verdict import Violation
from ..records import Demand


def delivered(case: Case, plan: Plan) -> Iterator[tuple[Demand, float]]:
    """Pairs each demand, at the plan's price, with the total delivered to it."""
    quantities = [0.0] * len(case.demand)
    for delivery in all_deliveries(case, plan):
        quantities[delivery.demand] += delivery.quantity
    return zip(at_prices(case, plan.prices), quantities, strict=True)


def _while_open(case: Case, plan: Plan) -> Iterator[Violation]:
    for delivery in all_deliveries(case, plan):
        demand = case.demand[delivery.demand]
        if delivery.period != demand.period and delivery.period not in case.delivery_periods(demand):
            state = "not yet due" if delivery.period < demand.period else "already lost"
            message = (
                f"{_getting(case, demand, delivery.quantity)} in {period_name(case, delivery.period)}, "
                f"when it is {state}."
            )
            yield Violation("delivery-period", message)


def _quantities(case: Case, plan: Plan) -> Iterator[Violation]:
    deliveries = all_deliveries(case, plan)
    punctual = totals((d.demand, d.quantity) for d in deliveries if d.period == case.demand[d.demand].period)
    for index, (demand, quantity) in enumerate(delivered(case, plan)):
        on_time = punctual.get(index, 0.0)
        if exceeds(quantity, demand.quantity):
            most = f"at a price of {number(demand.price)} it" if demand.curve else "its Quantity"
            message = f"{_getting(case, demand, quantity)}, but {most} is {number(demand.quantity)}."
            yield Violation("demand-max", message)
        if falls_short(on_time, demand.min):
            message = f"{_getting(case, demand, on_time)} on time, but must get {number(demand.min)}."
            yield Violation("demand-min", message)
        if _must_be_met(case, demand) and falls_short(quantity, demand.quantity):
            message = (
                f"{_getting(case, demand, quantity)}, but under the cost objective it must get "
                f"all {number(demand.quantity)}."
            )
            yield Violation("demand-must-be-met", message)


def _must_be_met(case: Case, demand: Demand) -> bool:
    if case.settings.objective != "cost" or demand.shortage_cost is not None:
        return False
    return case.backlog_cost(demand, demand.period) is None


def _getting(case: Case, demand: Demand, quantity: float) -> str:
    return f"The {demand_name(case, demand)} gets {number(quantity)}"


def _movements(case: Case, plan: Plan) -> Iterator[Movement]:
    for index, origin, period, quantity in plan.deliveries:
        for when, share in case.handovers(demand := case.demand[index], period):
            yield demand.site, demand.product, origin, when, -share * quantity


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    priced = at_prices(case, plan.prices)
    for index, _, period, quantity in all_deliveries(case, plan):
        price = priced[case.markets.priced_by(priced, index, period)].price
        paid = case.calendar.landing(period, case.customer(priced[index].customer).payment_terms)
        yield Entry(Item.SALES, price * quantity, booked=period, paid=paid)
    for demand, quantity in delivered(case, plan):
        if demand.shortage_cost:
            cost = demand.shortage_cost * left_over(demand.quantity, quantity)
            yield Entry(Item.SHORTAGE, -cost, booked=demand.period, paid=None)
    yield from _backlog(case, plan, priced)


def _backlog(case: Case, plan: Plan, priced: list[Demand]) -> Iterator[Entry]:
    # All rows of a market wait at the same cost and are lost together, so their sum is enough.
    rules = (cost for rule in case.stock.values() for cost in rule.backlog_cost)
    if not any(rules) and not any(customer.backlog_cost for customer in case.customers.values()):
        return
    due = totals(((demand.market, demand.period), demand.quantity) for demand in priced)
    sent = totals(((priced[row.demand].market, row.period), row.quantity) for row in all_deliveries(case, plan))
    for market, demand in {demand.market: demand for demand in priced}.items():
        waiting = 0.0
        for period, length in enumerate(case.calendar.lengths):
            if (cost := case.backlog_cost(demand, period)) is None:
                waiting = 0.0
                continue
            waiting = left_over(waiting + due.get((market, period), 0.0), sent.get((market, period), 0.0))
            yield Entry(Item.BACKLOG, -cost * waiting * length, booked=period, paid=None)


RULE_SET = RuleSet(rules=(_while_open, _quantities), movements=_movements, entries=_entries)
