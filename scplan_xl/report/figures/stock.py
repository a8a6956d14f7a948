"""The stock balances of a `periods` plan, from all goods that come into a site or leave it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from ...data.case import Case
from ...data.plan.fleets import journeys
from ...data.plan.tables import Plan
from ...data.plan.totals import totals
from ...data.timing import When, at, by, over
from .rows import WAYS_IN, WAYS_OUT, StockBalance
from .schedule import LineSchedule


class Flow(NamedTuple):
    way: str
    site: str
    product: str
    when: When
    quantity: float


def stock_balances(case: Case, plan: Plan, schedules: list[LineSchedule]) -> Iterator[StockBalance]:
    """Yields a balance for each period of each Stock row, or for each step if the row has a time scale."""
    moved = _moved(case, _flows(case, plan, schedules))
    by_period = totals(((row.site, row.product, row.period), row.quantity) for row in plan.stock)
    by_step = totals(((row.site, row.product, row.step), row.quantity) for row in plan.levels)
    for (site, product), rule in case.stock.items():
        opening = sum(rule.initial.values(), 0.0)
        for step, count in enumerate(rule.steps):
            ways = moved[site, product, step]
            closing = (by_step if rule.scale else by_period).get((site, product, step), 0.0)
            amounts = opening, sum(ways[: len(WAYS_IN)]), sum(ways[len(WAYS_IN) :]), closing, count.min, count.max
            time = rule.scale.steps.boundaries[step + 1] if rule.scale else None
            yield StockBalance(
                site, product, count.period, *amounts, count.holding_cost * closing, ways, time, count.target
            )
            opening = closing


def _moved(case: Case, flows: Iterable[Flow]) -> dict[tuple[str, str, int], list[float]]:
    """Returns the quantity on each way in and then each way out, by site, product and step."""
    places = {way: place for place, way in enumerate((*WAYS_IN, *WAYS_OUT))}
    scaled = {pair for pair, rule in case.stock.items() if rule.scale}
    moved: dict[tuple[str, str, int], list[float]] = defaultdict(lambda: [0.0] * len(places))
    for way, site, product, when, quantity in flows:
        if isinstance(when, int):
            if (site, product) not in scaled:
                moved[site, product, when][places[way]] += quantity
                continue
            start, end = case.calendar.boundaries[when : when + 2]
            when = over(start, end) if way in WAYS_IN else by(end)
        for step, share in case.stock_steps(site, product).shares(when):
            moved[site, product, step][places[way]] += share * quantity
    return moved


def _flows(case: Case, plan: Plan, schedules: list[LineSchedule]) -> Iterator[Flow]:
    recipe = cache(case.recipe)
    for make in plan.makes:
        _, yields = case.line_times(make.site, make.line, make.slice, make.period)
        yield Flow("Made", make.site, make.product, yields, make.quantity)
        for product, per_unit in recipe(make.product, make.site, make.line).items():
            if per_unit < 0:
                yield Flow("Made", make.site, product, yields, -per_unit * make.quantity)
    for schedule in schedules:
        for timed in schedule.batches:
            for product, share, after in timed.task.outputs:
                yield Flow("Made", schedule.line.site, product, at(timed.start + after), share * timed.batch.quantity)
    for bought in plan.purchases:
        offer = case.supply[bought.site, bought.product, bought.supplier, bought.period]
        yield Flow("Bought", offer.site, offer.product, case.arrival_time(offer), bought.quantity)
    for goods in case.arrivals:
        yield Flow("Arrived", goods.site, goods.product, case.arrival_time(goods), goods.quantity)
    for key, product, _, period, quantity in plan.shipments:
        lane = case.lanes[key, period]
        lands = case.calendar.landing(period, lane.time)
        yield Flow("Sent", key.source, product, case.departure(lane, lands), quantity)
        if lands is not None:
            yield Flow("Arrived", key.destination, product, lands, quantity)
    for journey in journeys(case.fleets, plan.trips, plan.cargo):
        leaves, arrives = journey.moves
        for row in journey.cargo:
            yield Flow("Sent", journey.trip.source, row.product, leaves, row.quantity)
            yield Flow("Arrived", journey.trip.destination, row.product, arrives, row.quantity)
    for use in plan.uses:
        yield Flow("Used", use.site, use.product, use.when, use.quantity)
    own = ((index, case.demand[index].product, origin, period, sold) for index, origin, period, sold in plan.deliveries)
    for index, product, _, period, quantity in (*own, *plan.substitutions):
        for when, share in case.handovers(case.demand[index], period):
            yield Flow("Delivered", case.demand[index].site, product, when, share * quantity)
    for site, product, _, period, quantity in plan.disposals:
        yield Flow("Disposed of", site, product, period, quantity)
