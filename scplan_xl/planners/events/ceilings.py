"""The most that can be paid or received at a moment, given when it is. The lower, the sharper the bound.

A run that starts late or ends early is short, and a market that is served early gets little.
"""

from __future__ import annotations

from ...data.events.routes import Activity, Haul, Job, Market
from .builder import EventModelBuilder
from .moments import Ceiling


def set_ceilings(builder: EventModelBuilder) -> None:
    for step in builder.routes.steps:
        if isinstance(step, Job):
            builder.begin[step].most_paid = _at_start(builder, step)
            builder.end[step].most_paid = _at_end(builder, step)
        elif isinstance(step, Market):
            builder.begin[step].most_received = _at_delivery(builder, step)


def _work(job: Job, start: float, end: float) -> float:
    return max(0.0, min(job.most_work, end - start - job.setup.setup_time))


def _at_start(builder: EventModelBuilder, job: Job) -> Ceiling:
    per_time = sum(output.unit_cost * output.rate for output in job.outputs)
    for product, rate in job.uses.items():
        per_time += rate * max((offer.unit_cost for offer in builder.routes.offers[job.site, product]), default=0.0)
    # The site's Fixed cost is among the payments if another of its events may come first.
    site = 0.0 if builder.begin[job].fixed_cost > job.setup.setup_cost else builder.case.sites[job.site].fixed_cost
    return lambda first, last: site + per_time * _work(job, first, job.latest)


def _at_end(builder: EventModelBuilder, job: Job) -> Ceiling:
    sinks = {product: builder.routes.sinks[job, product] for product in job.yields}
    lanes = {p: [sink.lane for sink in takers if isinstance(sink, Haul)] for p, takers in sinks.items()}
    fixed = sum({lane.key: lane.fixed_cost for options in lanes.values() for lane in options}.values())
    per_time = sum(rate * max((lane.unit_cost for lane in lanes[p]), default=0.0) for p, rate in job.yields.items())
    return lambda first, last: fixed + per_time * _work(job, job.earliest, last)


def _at_delivery(builder: EventModelBuilder, market: Market) -> Ceiling:
    rows = sorted((builder.case.demand[position] for position in market.demand), key=lambda demand: -demand.price)

    def ceiling(first: float, last: float) -> float:
        left = {product: _available(builder, market, product, last) for product in market.takes}
        revenue = 0.0
        for demand in rows:
            if quantity := min(demand.quantity, left.get(demand.product, 0.0)):
                left[demand.product] -= quantity
                revenue += demand.price * quantity
        return revenue

    return ceiling


def _available(builder: EventModelBuilder, step: Activity, product: str, time: float) -> float:
    """The most that can reach a step by then. Looks back over one lane."""
    most = sum(offer.max for offer in builder.routes.offers[step.site, product])
    for source in builder.routes.sources[step, product]:
        if isinstance(source, Job):
            most += source.yields[product] * _work(source, source.earliest, time)
        elif isinstance(step, Market):
            most += min(source.gives[product], _available(builder, source, product, time - source.shortest))
        else:
            most += source.gives[product]
    return most
