"""Stock plan: opening + in − out = closing, for each product that a site may carry over."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

from ...case.timing import by, over
from ...plan.totals import totals
from ..figures.flows import WAYS_IN, WAYS_OUT, flows
from ..figures.results import Results
from ..layout import Sheet, Value
from ..listing import Field, Kind, listing
from ..numbers import excess
from ..words import money_note, sentences

_FIELDS = (
    Field("Site"),
    Field("Product"),
    Field("Period"),
    Field("Unit", optional=True),
    *(Field(header, Kind.NUMBER) for header in ("Opening", "In", "Out")),
    Field("Closing", Kind.NUMBER, bold=True),
    *(Field(header, Kind.NUMBER, optional=True) for header in ("Min", "Max", *WAYS_IN, *WAYS_OUT[:3])),
    Field("Holding cost", Kind.MONEY, optional=True),
    Field(WAYS_OUT[3], Kind.NUMBER, optional=True),
    Field("Counted at", Kind.MOMENT, optional=True),
    *(Field(header, Kind.NUMBER, optional=True) for header in ("Target", "Below target")),
)


def stock_plan(results: Results) -> Sheet | None:
    if not results.case.stock:
        return None
    note = sentences(
        "Opening + In − Out = Closing, which lies between Min and Max. In is what is made (by-products too), "
        "bought or arrives. Out is what is used in production, sent to another site or delivered to customers.",
        "Stock with a time scale has a row for each of its steps, which ends when it is counted."
        if any(rule.scale for rule in results.case.stock.values())
        else "",
        money_note(results.case),
    )
    return listing("Stock plan", note, _FIELDS, _rows(results), "No stock is held in this plan.")


def _rows(results: Results) -> Iterator[list[Value]]:
    moved, names = _moved(results), results.case.calendar.names
    by_period = totals(((row.site, row.product, row.period), row.quantity) for row in results.plan.stock)
    by_step = totals(((row.site, row.product, row.step), row.quantity) for row in results.plan.levels)
    for (site, product), rule in results.case.stock.items():
        opening, unit = sum(rule.initial.values(), 0.0), results.unit(product)
        for step, count in enumerate(rule.counts):
            ways = moved[site, product, step]
            coming, going = ways[: len(WAYS_IN)], ways[len(WAYS_IN) :]
            closing = (by_step if rule.scale else by_period).get((site, product, step), 0.0)
            yield [
                site,
                product,
                names[count.period],
                unit,
                opening,
                sum(coming),
                sum(going),
                closing,
                count.min,
                count.max if count.max < math.inf else None,
                *coming,
                *going[:3],
                count.holding_cost * closing,
                going[3],
                results.moment(rule.scale.steps.boundaries[step + 1]) if rule.scale else None,
                count.target,
                excess(count.target, closing),
            ]
            opening = closing


def _moved(results: Results) -> dict[tuple[str, str, int], list[float]]:
    """Returns the quantity on each way in and then each way out, by site, product and step."""
    case, places = results.case, {way: place for place, way in enumerate((*WAYS_IN, *WAYS_OUT))}
    scaled = {pair for pair, rule in case.stock.items() if rule.scale}
    moved: dict[tuple[str, str, int], list[float]] = defaultdict(lambda: [0.0] * len(places))
    for way, site, product, when, quantity in flows(results):
        if isinstance(when, int):
            if (site, product) not in scaled:
                moved[site, product, when][places[way]] += quantity
                continue
            start, end = case.calendar.boundaries[when : when + 2]
            when = over(start, end) if way in WAYS_IN else by(end)
        for step, share in case.stock_steps(site, product).shares(when):
            moved[site, product, step][places[way]] += share * quantity
    return moved
