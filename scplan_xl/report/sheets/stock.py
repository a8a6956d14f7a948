"""Stock plan: opening + in − out = closing, for each product that a site may carry over."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache

from ...plan.totals import totals
from ..figures.results import Results
from ..layout import Sheet, Value
from ..listing import Field, Kind, listing
from ..words import money_note, sentences

_IN = ("Made", "Bought", "Arrived")
_OUT = ("Used", "Sent", "Delivered")
_FIELDS = (
    Field("Site"),
    Field("Product"),
    Field("Period"),
    Field("Unit", optional=True),
    *(Field(header, Kind.NUMBER) for header in ("Opening", "In", "Out")),
    Field("Closing", Kind.NUMBER, bold=True),
    *(Field(header, Kind.NUMBER, optional=True) for header in ("Min", "Max", *_IN, *_OUT)),
    Field("Holding cost", Kind.MONEY, optional=True),
)


def stock_plan(results: Results) -> Sheet | None:
    if not results.case.stock:
        return None
    note = sentences(
        "Opening + In − Out = Closing, which lies between Min and Max. In is what is made (by-products too), "
        "bought or arrives. Out is what is used in production, sent to another site or delivered to customers.",
        money_note(results.case),
    )
    return listing("Stock plan", note, _FIELDS, _rows(results), "No stock is held in this plan.")


def _rows(results: Results) -> Iterator[list[Value]]:
    calendar = results.case.calendar
    moved = totals(_movements(results))
    stock = totals(((row.site, row.product, row.period), row.quantity) for row in results.plan.stock)
    for (site, product), rule in results.case.stock.items():
        opening = sum(rule.initial.values(), 0.0)
        for period, name in enumerate(calendar.names):
            coming = [moved.get((way, site, product, period), 0.0) for way in _IN]
            going = [moved.get((way, site, product, period), 0.0) for way in _OUT]
            closing = stock.get((site, product, period), 0.0)
            yield [
                site,
                product,
                name,
                results.unit(product),
                opening,
                sum(coming),
                sum(going),
                closing,
                rule.min[period],
                rule.max[period] if rule.max[period] < math.inf else None,
                *coming,
                *going,
                rule.holding_cost[period] * closing * calendar.lengths[period],
            ]
            opening = closing


def _movements(results: Results) -> Iterator[tuple[tuple[str, str, str, int | None], float]]:
    case, plan = results.case, results.plan
    recipe = cache(case.recipe)
    for make in plan.makes:
        yield ("Made", make.site, make.product, make.period), make.quantity
        for product, per_unit in recipe(make.product, make.site, make.line).items():
            if per_unit < 0:
                yield ("Made", make.site, product, make.period), -per_unit * make.quantity
    for purchase in plan.purchases:
        yield ("Bought", purchase.site, purchase.product, purchase.period), purchase.quantity
    for goods in case.arrivals:
        yield ("Arrived", goods.site, goods.product, goods.period), goods.quantity
    for lane, product, _, period, quantity in plan.shipments:
        yield ("Sent", lane.source, product, period), quantity
        landing = case.calendar.landing(period, case.lanes[lane, period].time)
        yield ("Arrived", lane.destination, product, landing), quantity
    for use in plan.uses:
        yield ("Used", use.site, use.product, use.period), use.quantity
    for index, _, period, quantity in plan.deliveries:
        yield ("Delivered", case.demand[index].site, case.demand[index].product, period), quantity
