"""Deliveries: each market takes one, between its Earliest and Latest.

Min ≤ sold ≤ Quantity × delivers
Sales are paid Payment terms after the delivery. Shortage cost is not cash.
"""

from __future__ import annotations

from collections.abc import Iterator

from ...case.events_routes import Market
from ...case.instants import horizon
from ...features.demand.limits import firm_demand
from ...features.sites.limits import LATEST
from ...plan.events import Delivery
from ...solving.keys import Key
from ...solving.matrix import Stage
from ...solving.model import Expression, Param, total
from .draft import Draft
from .moments import Payment
from .reading import Solution


def add_deliveries(draft: Draft) -> None:
    case = draft.case
    sold: dict[int, Expression] = {}
    for market in draft.routes.steps:
        if isinstance(market, Market):
            sold |= _add_delivery(draft, market)
    for position, demand in enumerate(case.demand):
        quantity = total([sold.get(position, 0.0)])
        all_due = case.settings.objective == "cost" and demand.shortage_cost is None
        if least := demand.quantity if all_due else demand.min:
            wanted = draft.model.param(firm_demand(case, demand, least))
            draft.model.require("min_demand", quantity >= wanted, site=demand.site, product=demand.product)
        if demand.shortage_cost:
            draft.costs.append(demand.shortage_cost * (demand.quantity - quantity))


def _add_delivery(draft: Draft, market: Market) -> dict[int, Expression]:
    case, model = draft.case, draft.model
    delivers = draft.used[market] = draft.binary("delivers", Stage.NETWORK, market)
    site = case.sites[market.site]
    deadline = Param(LATEST, site.latest, site.row) if site.latest < horizon(case.calendar) else None
    moment = draft.begin[market] = draft.moment(market, market.earliest, market.last_begin, deadline)
    sold: dict[int, Expression] = {}
    for position in market.demand:
        demand = case.demand[position]
        if most := min(demand.quantity, market.takes.get(demand.product, 0.0)):
            key: Key = {"site": market.site, "product": demand.product, "demand": position}
            quantity = sold[position] = model.variable("deliver", most, derived=True, **key)
            model.switch("demand", quantity, most, delivers, **key)
            draft.taken[market, demand.product] = quantity + draft.taken.get((market, demand.product), 0.0)
            if demand.price:
                draft.sales.append(demand.price * quantity)
                moment.payments.append(Payment(draft.sales[-1], True, case.customer(demand.customer).payment_terms))

    def read(solution: Solution) -> Iterator[Delivery]:
        if quantities := solution.quantities(delivers, sold):
            yield Delivery(market.site, solution.time(moment), quantities)

    draft.readers.append(read)
    return sold
