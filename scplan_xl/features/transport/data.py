"""Builds and cross-checks the input for lanes."""

from __future__ import annotations

import math

from ...data.checks import check_order
from ...data.keys import in_each_period
from ...data.rows import Findings, Tables
from ..calendars.records import Times
from .records import Lane, LaneKey


def build_lanes(tables: Tables, times: Times, findings: Findings) -> dict[tuple[LaneKey, int], Lane]:
    lanes = {}
    for row, period in in_each_period("Lanes", tables["Lanes"], times.periods.names):
        cell = row.values.get
        if not times.open_in(cell("Calendar"), period):
            continue
        # A period's Max of 0 closes the lane, whatever its usual minimum load.
        if cell("Max") != 0:
            check_order(row, "Min", "Max", findings)
        key = LaneKey(row["From"], row["To"], cell("Product"), cell("Lane"))
        if key.source == key.destination:
            findings.error(row.problem("To", "The lane ends where it starts. Name another site or delete the row."))
        numbers = cell("Time", 0.0), cell("Unit cost", 0.0), cell("Fixed cost", 0.0), cell("Min", 0.0)
        lanes[key, period] = Lane(key, period, *numbers, cell("Max", math.inf), row=row)
    return lanes
