"""Builds and cross-checks fleets."""

from __future__ import annotations

import math
from collections import defaultdict

from ....data.rows import Findings, Row, Tables
from ....data.timing import snap
from ...calendars.records import Hours, Times
from ..records import Fleet, Fleets, Vehicle
from .compartments import build_configurations, build_mixes, incompatible_pairs
from .plausibility import fleet_warnings
from .routes import build_routes
from .timetable import with_legs


def build_fleets(tables: Tables, times: Times, findings: Findings) -> Fleets:
    if not times.periods.names:
        return Fleets()
    rows: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for sheet in ("Compartments", "Vehicles"):
        for row in tables[sheet]:
            rows[sheet, row["Fleet"]].append(row)
    products = [row["Product"] for row in tables["Products"]]
    ends = {*times.periods.edges, *(end for hours in times.hours.values() for _, end in hours.shifts)}
    fleets = []
    for row in tables["Fleets"]:
        name, kind = row["Fleet"], row.get("Kind", "own")
        _check_kind(row, findings)
        listed = tuple(_vehicle(vehicle, row, findings) for vehicle in rows["Vehicles", name])
        configurations = build_configurations(row, rows["Compartments", name], products, findings)
        incompatible = incompatible_pairs(name, tables["Incompatible"], findings)
        hours, steps = times.hours.get(row.get("Calendar")), times.steps(times.scales.get(row.get("Time scale")))
        fleet = Fleet(
            name=name,
            kind=kind,
            base=row.get("Base"),
            count=_count(row, len(listed), findings),
            listed=listed,
            configurations=configurations,
            incompatible=incompatible,
            mixes=build_mixes(row, configurations, incompatible, findings),
            min_fill=row.get("Min fill", 0.0),
            loading_time=row.get("Loading time", 0.0),
            fixed_cost=row.get("Fixed cost", 0.0),
            trip_cost=row.get("Trip cost", 0.0),
            time_cost=row.get("Time cost", 0.0),
            distance_cost=row.get("Distance cost", 0.0),
            routes=build_routes(row, tables["Routes"], times, findings),
            hours=hours,
            steps=steps,
            keeps_to_steps="Time scale" in row,
            deadlines=_deadlines(row, hours, times.periods.edges[-1]),
            marks=tuple(sorted({*ends, *steps.edges})),
            row=row,
        )
        _check_names(fleet, rows["Vehicles", name], findings)
        fleets.append(fleet)
    if findings.has_errors:
        return Fleets()
    fleets = with_legs(fleets)
    for problem in fleet_warnings(fleets, tables):
        findings.warn(problem)
    scaled = (leg.route for fleet in fleets if fleet.steps is not times.periods for leg in fleet.legs if leg.loaded)
    sites = frozenset(site for route in scaled for site in (route.source, route.destination))
    return Fleets({fleet.name: fleet for fleet in fleets}, sites)


def _check_kind(row: Row, findings: Findings) -> None:
    if not row.unreadable.isdisjoint(("Kind", "Base", "Calendar")):
        return
    if row.get("Kind") == "pipe":
        for column in ("Base", "Loading time", "Return"):
            if row.get(column):
                findings.error(row.problem(column, f"A pipe has no {column}. Clear the cell, or change Kind."))
    elif "Base" in row:
        if row.get("Return") == "shift" and "Calendar" not in row:
            message = "This fleet has no shifts to return from. Give it a Calendar, or clear the cell."
            findings.error(row.problem("Return", message))
    elif row.get("Kind", "own") == "own":
        message = "Own vehicles have to start somewhere. Name their Base, or set Kind to contracted."
        findings.error(row.problem("Base", message))
    elif row.get("Return", "free") != "free":
        findings.error(row.problem("Return", "This fleet has no Base to return to. Name one, or clear the cell."))


def _count(row: Row, listed: int, findings: Findings) -> float:
    count: float = row.get("Count", listed or (math.inf if row.get("Kind") == "contracted" else 1))
    if count < listed:
        message = f"Count is {count:g}, but Vehicles lists {listed} for this fleet. Raise it, or delete rows there."
        findings.error(row.problem("Count", message))
    return count


def _vehicle(row: Row, fleet: Row, findings: Findings) -> Vehicle:
    if "Site" in row and "Base" not in fleet and "Base" not in fleet.unreadable:
        message = f"{fleet['Fleet']} has no Base, so its vehicles start nowhere. Clear the cell, or give it a Base."
        findings.error(row.problem("Site", message))
    return Vehicle(row["Vehicle"], row.get("Site", fleet.get("Base")), snap(row.get("Free from", 0.0)))


def _check_names(fleet: Fleet, rows: list[Row], findings: Findings) -> None:
    for row in rows:
        number = row["Vehicle"].removeprefix(f"{fleet.name} ")
        if number != row["Vehicle"] and number.isdecimal() and len(rows) < float(number) <= fleet.count:
            message = (
                f"Vehicles of {fleet.name} that are not listed here are numbered from {len(rows) + 1}, so this name is "
                "taken. Give it another name, or list them all."
            )
            findings.error(row.problem("Vehicle", message))


def _deadlines(row: Row, hours: Hours | None, horizon: float) -> tuple[float, ...]:
    """Returns when vehicles must be at the base. A shift that ends while another runs on sets no deadline."""
    if "Base" not in row or row.get("Return") == "free":
        return ()
    ends, latest = {horizon}, 0.0
    for start, end in hours.shifts if hours and row.get("Return") == "shift" else ():
        if latest and start >= latest:
            ends.add(latest)
        latest = max(latest, end)
    return tuple(sorted(ends | {latest or horizon}))
