"""Deliveries: each market takes one, between its Earliest and Latest.

Min ≤ sold ≤ Quantity × delivers
Sales are paid Payment terms after the delivery. Shortage cost is not cash.
"""

from __future__ import annotations

from collections.abc import Iterator

from ...data.events.instants import horizon
from ...data.events.options import DeliveryOption
from ...data.plan.events import Delivery
from ...features.demand.limits import firm_demand
from ...features.sites.limits import LATEST
from ...milp.decisions import Stage
from ...milp.keys import Key
from ...milp.model import Expression, Param, total
from .builder import EventModelBuilder
from .moments import Payment
from .reading import Solution


def add_deliveries(builder: EventModelBuilder) -> None:
    case = builder.case
    sold: dict[int, Expression] = {}
    for market in builder.network.options:
        if isinstance(market, DeliveryOption):
            sold |= _add_delivery(builder, market)
    for position, demand in enumerate(case.demand):
        quantity = total([sold.get(position, 0.0)])
        all_due = case.settings.objective == "cost" and demand.shortage_cost is None
        if least := demand.quantity if all_due else demand.min:
            wanted = builder.model.param(firm_demand(case, demand, least))
            builder.model.require("min_demand", quantity >= wanted, site=demand.site, product=demand.product)
        if demand.shortage_cost:
            builder.costs.append(demand.shortage_cost * (demand.quantity - quantity))


def _add_delivery(builder: EventModelBuilder, market: DeliveryOption) -> dict[int, Expression]:
    case, model = builder.case, builder.model
    delivers = builder.used[market] = builder.binary("delivers", Stage.NETWORK, market)
    site = case.sites[market.site]
    deadline = Param(LATEST, site.latest, site.row) if site.latest < horizon(case.calendar) else None
    moment = builder.begin[market] = builder.moment(market, market.earliest, market.last_begin, deadline)
    sold: dict[int, Expression] = {}
    for position in market.demand:
        demand = case.demand[position]
        if most := min(demand.quantity, market.takes.get(demand.product, 0.0)):
            key: Key = {"site": market.site, "product": demand.product, "demand": position}
            quantity = sold[position] = model.variable("deliver", most, derived=True, **key)
            model.switch("demand", quantity, most, delivers, **key)
            builder.taken[market, demand.product] = quantity + builder.taken.get((market, demand.product), 0.0)
            if demand.price:
                builder.sales.append(demand.price * quantity)
                moment.payments.append(Payment(builder.sales[-1], True, case.customer(demand.customer).payment_terms))

    def read(solution: Solution) -> Iterator[Delivery]:
        if quantities := solution.quantities(delivers, sold):
            yield Delivery(market.site, solution.time(moment), quantities)

    builder.readers.append(read)
    return sold
