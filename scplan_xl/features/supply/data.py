"""Builds and cross-checks the input for purchases and goods in transit."""

from __future__ import annotations

import math

from ...data.calendar import Calendar
from ...data.checks import check_order
from ...data.keys import in_each_period, in_known_periods
from ...data.rows import Findings, Row, Tables
from ...data.schema.columns import OTHER_ORIGIN
from ...data.timing import by, over
from ..calendars.records import Times
from .records import Arrival, Offer


def build_supply(tables: Tables, times: Times, findings: Findings) -> dict[tuple[str, str, str | None, int], Offer]:
    """Returns the offers by period of ordering, without those that are closed or would arrive past the horizon."""
    supply, calendar = {}, times.periods
    too_late: dict[tuple[str, str, str | None], Row] = {}
    for row, period in in_each_period("Supply", tables["Supply"], calendar.names):
        check_order(row, "Min", "Max", findings)
        check_order(row, "Min order", "Max order", findings)
        if row.get("Max") != 0:
            check_order(row, "Min order", "Max", findings)
        if not times.open_in(row.get("Calendar"), period):
            continue
        key = row["Site"], row["Product"], row.get("Supplier"), period
        lead_time = row.get("Lead time", 0.0)
        arrives = calendar.landing(period, lead_time)
        if arrives is None:
            too_late.setdefault(key[:-1], row)
            continue
        hours, start = times.hours.get(row.get("Calendar")), calendar.boundaries[period]
        available = max(calendar.boundaries[arrives], (hours.opens(start) if hours else start) + lead_time)
        supply[key] = Offer(
            *key,
            row.get("Min", 0.0),
            row.get("Max", math.inf),
            row.get("Unit cost", 0.0),
            row.get("Origin", OTHER_ORIGIN),
            arrives,
            min(available, calendar.boundaries[arrives + 1]),
            row.get("Min order", 0.0),
            row.get("Max order", math.inf),
            row.get("Order cost", 0.0),
            row=row,
        )
    for offer in too_late.keys() - {key[:-1] for key in supply}:
        message = "Nothing ordered on this row would arrive within the plan. Check Lead time and its unit."
        findings.warn(too_late[offer].problem("Lead time", message))
    return supply


def build_arrivals(tables: Tables, calendar: Calendar, findings: Findings) -> tuple[Arrival, ...]:
    arrivals = []
    for row, period in in_known_periods(tables["In transit"], calendar):
        when, end = None, calendar.edges[period + 1]
        if "Lands" in row or row.get("Over"):
            start = calendar.boundaries[period] + row.get("Lands", 0.0)
            when = over(start, start + row.get("Over", 0.0))
            if when.end > end:
                message = f"This ends after period {row['Period']}. Name a later Period, or split the row."
                findings.error(row.problem("Over" if when.start <= end else "Lands", message))
            elif when.start == end and period < calendar.last:
                when = by(end)
        origin = row.get("Origin", OTHER_ORIGIN)
        arrivals.append(Arrival(row["Site"], row["Product"], period, row["Quantity"], origin, when, row=row))
    return tuple(arrivals)
