"""Builds and cross-checks delivery times and delivery limits."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ...data.calendar import Calendar
from ...data.checks import check_order
from ...data.rows import Findings, Row, Tables
from ...data.timing import Timing, at, over, snap
from ..calendars.data import equal_steps
from ..calendars.records import Hours, Scale, Times
from ..demand.records import Demand
from .records import DeliveryLimit, DeliveryTimes, Handovers, LimitInterval, Receiving


def build_receiving(tables: Tables, times: Times, demand: Sequence[Demand], findings: Findings) -> Receiving:
    if not times.periods.names:
        return Receiving()
    receiving = Receiving({(row["Site"], row.get("Customer")): _times(row, times) for row in tables["Delivery times"]})
    limits = (_limit(row, receiving, times.periods, demand, findings) for row in tables["Delivery limits"])
    return replace(receiving, limits=tuple(filter(None, limits)))


def _times(row: Row, times: Times) -> DeliveryTimes:
    periods, scale = times.periods, times.scales.get(row.get("Time scale"))
    hours = times.hours.get(row.get("Calendar")) or Hours("", ((0.0, periods.edges[-1]),))
    handovers = (_handovers(start, end, hours, scale) for start, end in pairwise(periods.edges))
    return DeliveryTimes(tuple(handovers), scale is not None, row=row)


def _handovers(start: float, end: float, hours: Hours, scale: Scale | None) -> Handovers:
    """Spreads a period's sales evenly over its open time, and gives each step of the scale the part within it."""
    if not (whole := hours.open_time(start, end)):
        return ()
    if scale is None:
        return tuple(_evenly(start, end, hours, 1.0))
    found: list[tuple[Timing, float]] = []
    for step, _ in scale.steps.shares(over(start, end)):
        first, last = scale.steps.edges[step : step + 2]
        if share := hours.open_time(max(start, first), min(end, last)) / whole:
            found += [(at(hours.opens(first)), share)] if scale.discrete else _evenly(first, last, hours, share)
    return tuple(found)


def _evenly(start: float, end: float, hours: Hours, share: float) -> Iterator[tuple[Timing, float]]:
    """Spreads a share of a period's sales over the open hours from `start` to `end`."""
    whole = hours.open_time(start, end)
    return ((over(first, last), share * (last - first) / whole) for first, last in hours.between(start, end))


def _limit(
    row: Row, receiving: Receiving, periods: Calendar, demand: Sequence[Demand], findings: Findings
) -> DeliveryLimit | None:
    check_order(row, "Min", "Max", findings)
    for column in ("Offset", "Delivered"):
        if row.get(column) and "Per" not in row:
            message = f"{column} is for stretches of their own. Fill in Per, or clear this cell."
            findings.error(row.problem(column, message))
    steps = equal_steps(row, "Per", row.get("Offset", 0.0), periods, findings) if "Per" in row else periods
    if steps is None:
        return None
    names = row["Site"], row.get("Product"), row.get("Customer")
    limit = DeliveryLimit(*names, (), row.get("Max", math.inf), {}, row=row)
    customers = dict.fromkeys(order.customer for order in demand if limit.covers(order))
    if not customers:
        message = "No row of Demand has this site, product and customer, so this row has no effect. Check Demand."
        findings.warn(row.problem("Site", message))
        return None

    shares = {}
    for customer in customers:
        times = receiving.times_of(limit.site, customer)
        for period in periods.periods:
            by_step: dict[int, float] = defaultdict(float)
            for when, share in times.handovers[period] if times else [(over(*periods.edges[period : period + 2]), 1.0)]:
                for step, part in steps.shares(when):
                    by_step[step] += share * part
            shares[customer, period] = tuple(by_step.items())
    open_steps = {step for parts in shares.values() for step, _ in parts}
    intervals = []
    elapsed = -row.get("Offset", 0.0) % row["Per"] if "Per" in row else 0.0  # of the first interval, at the start
    for step, length in enumerate(steps.lengths):
        # The horizon may cut the last interval short, and its minimum with it.
        part = (
            min(1.0, snap((length + elapsed * (not step)) / row["Per"])) if "Per" in row and step == steps.last else 1.0
        )
        least = row.get("Min", 0.0) * part if step in open_steps else 0.0
        delivered = 0.0 if step else row.get("Delivered", 0.0)
        intervals.append(LimitInterval(steps.edges[step], steps.edges[step + 1], least, delivered))
    return replace(limit, intervals=tuple(intervals), shares=shares)
