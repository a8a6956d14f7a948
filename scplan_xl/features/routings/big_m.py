"""Tells the big-M bounds what routings alone can make."""

from __future__ import annotations

from ...data.case import Case
from ...planners.periods.big_m.data import BigMData


def contribute(case: Case, known: BigMData) -> None:
    for site, product in case.routed_only:
        recipe = case.recipe(product, site, None)
        for period in case.calendar.periods:
            known.add_capacity((site, product, period), case.routing_capacity(site, product, period), 0.0, recipe)
