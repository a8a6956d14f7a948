"""Bounds what can be paid or received at a moment, given its time. These big-Ms tighten the cash constraints.

A run that starts late or ends early is short, and a market that is served early gets little.
"""

from __future__ import annotations

from ...data.events.options import DeliveryOption, Option, RunOption, ShipmentOption
from .builder import EventModelBuilder
from .moments import PaymentBound


def bound_payments(builder: EventModelBuilder) -> None:
    for option in builder.network.options:
        if isinstance(option, RunOption):
            builder.begin[option].most_paid = _at_start(builder, option)
            builder.end[option].most_paid = _at_end(builder, option)
        elif isinstance(option, DeliveryOption):
            builder.begin[option].most_received = _at_delivery(builder, option)


def _work(run: RunOption, start: float, end: float) -> float:
    return max(0.0, min(run.most_work, end - start - run.setup.setup_time))


def _at_start(builder: EventModelBuilder, run: RunOption) -> PaymentBound:
    per_time = sum(output.unit_cost * output.rate for output in run.outputs)
    for product, rate in run.uses.items():
        per_time += rate * max((offer.unit_cost for offer in builder.network.offers[run.site, product]), default=0.0)
    # The site's Fixed cost is among the payments if another of its events may come first.
    site = 0.0 if builder.begin[run].fixed_cost > run.setup.setup_cost else builder.case.sites[run.site].fixed_cost
    return lambda first, last: site + per_time * _work(run, first, run.latest)


def _at_end(builder: EventModelBuilder, run: RunOption) -> PaymentBound:
    sinks = {product: builder.network.sinks[run, product] for product in run.yields}
    lanes = {p: [sink.lane for sink in takers if isinstance(sink, ShipmentOption)] for p, takers in sinks.items()}
    fixed = sum({lane.key: lane.fixed_cost for own in lanes.values() for lane in own}.values())
    per_time = sum(rate * max((lane.unit_cost for lane in lanes[p]), default=0.0) for p, rate in run.yields.items())
    return lambda first, last: fixed + per_time * _work(run, run.earliest, last)


def _at_delivery(builder: EventModelBuilder, market: DeliveryOption) -> PaymentBound:
    rows = sorted((builder.case.demand[position] for position in market.demand), key=lambda demand: -demand.price)

    def bound(first: float, last: float) -> float:
        left = {product: _available(builder, market, product, last) for product in market.takes}
        revenue = 0.0
        for demand in rows:
            if quantity := min(demand.quantity, left.get(demand.product, 0.0)):
                left[demand.product] -= quantity
                revenue += demand.price * quantity
        return revenue

    return bound


def _available(builder: EventModelBuilder, option: Option, product: str, time: float) -> float:
    """Returns the most of a product that can reach the option by then, looking back over one lane."""
    most = sum(offer.max for offer in builder.network.offers[option.site, product])
    for source in builder.network.sources[option, product]:
        if isinstance(source, RunOption):
            most += source.yields[product] * _work(source, source.earliest, time)
        elif isinstance(option, DeliveryOption):
            most += min(source.gives[product], _available(builder, source, product, time - source.shortest))
        else:
            most += source.gives[product]
    return most
