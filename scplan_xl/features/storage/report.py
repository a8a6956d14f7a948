"""Tank plan: what each store holds at each period's end."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ...report.figures.periods import PeriodFigures
from ...report.layout import Sheet, Value
from ...report.listing import Field, Kind, listing
from ...report.numbers import share
from ...report.words import sentences

_FIELDS = (
    Field("Site"),
    Field("Store"),
    Field("Kind"),
    Field("Period"),
    Field("Product"),
    Field("Origin", optional=True),
    Field("Quantity", Kind.NUMBER, bold=True),
    Field("Unit", optional=True),
    Field("Capacity", Kind.NUMBER),
    Field("Full", Kind.SHARE),
    Field("Counted at", Kind.MOMENT, optional=True),
)


def tank_plan(figures: PeriodFigures) -> Sheet | None:
    stores = figures.case.stores.values()
    if not stores:
        return None
    note = sentences(
        "What each store holds at the end of each period. A row without a product is an empty store.",
        "A shared store has a row for each product, and is as full as those rows together."
        if any(store.kind == "shared" for store in stores)
        else "",
    )
    return listing("Tank plan", note, _FIELDS, _rows(figures), "Nothing is stored in this plan.")


def _rows(figures: PeriodFigures) -> Iterator[list[Value]]:
    fills = defaultdict(list)
    for fill in figures.plan.fills:
        fills[fill.site, fill.store, fill.step].append(fill)
    for store in figures.case.stores.values():
        rule = figures.case.stock[store.site, next(iter(store.capacity))]
        for step, count in enumerate(rule.steps):
            place: list[Value] = [store.site, store.name, store.kind, figures.period(count.period)]
            moment = figures.moment(rule.scale.steps.boundaries[step + 1]) if rule.scale else None
            held = fills.get((store.site, store.name, step), [])
            for _, _, product, origin, _, quantity in held:
                capacity = store.capacity[product]
                full = share(quantity, capacity)
                yield [*place, product, origin, quantity, figures.unit(product), capacity, full, moment]
            if not held:
                yield [*place, None, None, 0.0, None, None, 0.0, moment]
