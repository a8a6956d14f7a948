"""Warns of fleets and routes that are valid but cannot work as they were likely meant to."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ....data.rows import Tables
from ....problems import Problem
from ..records import Fleet
from .timetable import MOST_SLOTS, shortest_slot


def fleet_warnings(fleets: Sequence[Fleet], tables: Tables) -> Iterator[Problem]:
    for fleet in fleets:
        if fleet.count:
            yield from _warnings(fleet)
    # A fleet without any trip has its own warning.
    offered = {route.row.number: fleet for fleet in fleets if fleet.legs for route in fleet.routes.values()}
    driven = {leg.route.row.number for fleet in fleets for leg in fleet.legs}
    for row in tables["Routes"]:
        if not fleets:
            yield row.problem("From", "No fleet takes these routes. Add a row to Fleets, or use Lanes for freight.")
            return
        if row.number in offered and row.number not in driven:
            message = f"No vehicle can get from {row['From']} to {row['To']} {_in_time(offered[row.number])}"
            yield row.problem("Time" if "Time" in row else "Distance", message)


def _in_time(fleet: Fleet) -> str:
    in_shifts = any(route.calendars for route in fleet.routes.values())
    checks = [f"Time and Speed, which are in {fleet.steps.unit}s"]
    checks += ["that routes lead there from the Base and back"] * bool(fleet.base)
    checks += ["that a step of the Time scale starts within the shift"] * (in_shifts and fleet.keeps_to_steps)
    back = ", and be back at its base in time" if fleet.deadlines else ""
    return f"within {'a shift' if in_shifts else 'the plan'}{back}. Check {', and '.join(checks)}."


def _warnings(fleet: Fleet) -> Iterator[Problem]:
    row = fleet.row
    if not fleet.routes:
        yield row.problem("Fleet", f"{fleet.name} has no route, so it carries nothing. Name it on a row of Routes.")
    elif not fleet.mixes:
        yield row.problem("Fleet", f"{fleet.name} has no room for any product. Check Capacity in Compartments.")
    elif not any(leg.loaded for leg in fleet.legs):
        yield row.problem("Fleet", f"{fleet.name} cannot carry anything {_in_time(fleet)}")
    elif not (fleet.keeps_to_steps or fleet.is_pipe):
        slot, shortest = min(shortest_slot(fleet), max(fleet.steps.lengths)), min(r.time for r in fleet.routes.values())
        if slot > 2 * (shortest + fleet.loading_time):
            message = (
                f"Its shortest route takes {shortest:g} {fleet.steps.unit}s, but a fleet leaves a site at about "
                f"{MOST_SLOTS:,} moments at most, so it makes fewer trips than it could. Plan a shorter time, "
                "give it a Time scale, or use Lanes."
            )
            yield row.problem("Fleet", message)
