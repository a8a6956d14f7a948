"""How each fleet spends its time, and what it costs."""

from __future__ import annotations

import math

from ....report.figures.periods import PeriodFigures
from ....report.layout import Value
from ....report.listing import Kind
from ....report.summary.page import Head, Page
from .figures import fleet_use, mean_fill

_MOST_FLEETS = 40
_HEADS = (
    Head("Fleet"),
    Head("Count", Kind.COUNT),
    Head("Used", Kind.COUNT),
    Head("Loaded trips", Kind.COUNT),
    Head("Fill", Kind.SHARE),
    Head("Time loaded", Kind.SHARE),
    Head("Time empty", Kind.SHARE),
    Head("Cost", Kind.MONEY),
)


def add_fleets_section(page: Page, figures: PeriodFigures) -> None:
    uses = sorted(fleet_use(figures.case, figures.plan), key=lambda use: -use.cost)
    if not uses:
        return
    note = (
        "The dearest first. Fill is the mean over loaded trips. Times are shares of the working time of all its "
        "vehicles, or of those used if it is contracted."
    )
    if len(uses) > _MOST_FLEETS:
        note += f" These are {_MOST_FLEETS} of {len(uses):,} fleets."
    rows: list[list[Value]] = [
        [
            use.fleet.name,
            None if use.fleet.count == math.inf else use.fleet.count,
            use.used,
            None if use.fleet.is_pipe else sum(bool(journey.cargo) for journey in use.journeys),
            mean_fill(use.journeys),
            use.time_share(loaded=True),
            use.time_share(loaded=False),
            use.cost,
        ]
        for use in uses[:_MOST_FLEETS]
    ]
    page.section("Fleets", note)
    page.table(_HEADS, rows)
