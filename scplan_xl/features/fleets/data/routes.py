"""Builds and cross-checks the routes of one fleet, in each direction."""

from __future__ import annotations

from dataclasses import replace

from ....data.rows import Findings, Row
from ....data.timing import snap
from ...calendars.records import Times
from ..records import Route


def build_routes(fleet: Row, rows: list[Row], times: Times, findings: Findings) -> dict[tuple[str, str], Route]:
    """Returns the fleet's routes. A row that names it beats a general row, and then a row beats a way back."""
    pipe = fleet.get("Kind") == "pipe"
    naming = [row for row in rows if fleet["Fleet"] in row.get("Fleet", ())]
    general = [] if pipe else [row for row in rows if "Fleet" not in row]
    routes: dict[tuple[str, str], Route] = {}
    for group in (naming, general):
        own: dict[tuple[str, str], Route] = {}
        for row in group:
            ends = row["From"], row["To"]
            if row["From"] == row["To"]:
                message = "The route ends where it starts. Name another site or delete the row."
                findings.error(row.problem("To", message))
            elif ends in own:
                message = f"Row {own[ends].row.number} already gives this route for {fleet['Fleet']}. Keep it in one."
                findings.error(row.problem("Fleet", message))
            elif ends not in routes:
                own[ends] = _route(fleet, row, times, findings)
        routes |= own
        for (source, destination), route in own.items():
            way_back = route.row.get("Way back", "none" if pipe else "loaded")
            if way_back != "none":
                back = replace(route, source=destination, destination=source, takes_goods=way_back == "loaded")
                routes.setdefault((destination, source), back)
    return routes


def _route(fleet: Row, row: Row, times: Times, findings: Findings) -> Route:
    calendars = (times.hours.get(name) for name in dict.fromkeys((fleet.get("Calendar"), row.get("Calendar"))))
    if fleet.get("Distance cost") and "Distance" not in row and "Distance" not in row.unreadable:
        message = f"{fleet['Fleet']} has a Distance cost, so its routes need a Distance. Fill it in."
        findings.error(row.problem("Distance", message))
    return Route(
        row["From"],
        row["To"],
        _time(fleet, row, findings),
        row.get("Distance", 0.0),
        row.get("Trip cost", 0.0),
        row.get("Unit cost", 0.0),
        True,
        tuple(hours for hours in calendars if hours),
        row=row,
    )


def _time(fleet: Row, row: Row, findings: Findings) -> float:
    time: float = row.get("Time", row.get("Distance", 0.0) / fleet["Speed"] if "Speed" in fleet else 0.0)
    reported = row.unreadable & {"Time", "Distance"} or fleet.unreadable & {"Speed", "Kind"}
    if snap(time) or reported or fleet.get("Kind") == "pipe":
        return time
    if "Time" not in row and row.get("Distance") and "Speed" not in fleet:
        message = f"Time is blank, and {fleet['Fleet']} has no Speed to work it out from. Fill in one of them."
    else:
        message = "A trip takes time. Fill in a Time above 0, or a Distance here and a Speed in Fleets."
    findings.error(row.problem("Time", message))
    return time
