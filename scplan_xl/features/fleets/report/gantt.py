"""Vehicle Gantt: a row for each vehicle, and a bar for each trip in the colour of its destination."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ....report.figures.periods import PeriodFigures
from ....report.layout import Sheet
from ....report.sheets.gantt_bars import Axis, GanttRow, Pause, separate_bars
from ....report.sheets.gantt_drawing import draw_gantt
from ....report.sheets.time_columns import label_fits
from .figures import FleetUse, fleet_use

_NOTE = "A loaded trip has the colour of its destination, and names its goods where there is room."


def vehicle_gantt(figures: PeriodFigures) -> Sheet | None:
    case = figures.case
    if not case.fleets:
        return None
    uses = list(fleet_use(case, figures.plan))
    shortest = min((journey.time for use in uses for journey in use.journeys), default=case.calendar.edges[-1])
    # Twice as fine as the shortest trip, so that its bar has room for a name.
    axis = Axis(case.calendar, round(2 * case.calendar.edges[-1] / shortest))
    tracks = [track for use in uses for track in _tracks(axis, use)]
    return draw_gantt("Vehicle Gantt", ("Fleet", "Vehicle"), axis, tracks, case.sites, _NOTE, "Dispatch list")


def _tracks(axis: Axis, use: FleetUse) -> Iterator[GanttRow]:
    """Yields a row for each vehicle. Those that have neither a name of their own nor a trip share one."""
    fleet = use.fleet
    by_vehicle: dict[int, list[tuple[float, float, str | Pause, str]]] = defaultdict(list)
    for trip, _, _, cargo, ends in use.journeys:
        goods = ", ".join(dict.fromkeys(row.product for row in cargo))
        if not label_fits(f"{trip.destination}: {goods}", len(axis.covering(trip.leaves, ends))):
            goods = ""
        by_vehicle[trip.vehicle].append((trip.leaves, ends, trip.destination if cargo else Pause.EMPTY, goods))
    shown = sorted({*by_vehicle, *range(len(fleet.listed))})
    for number in shown:
        name = fleet.vehicle(number).name
        yield GanttRow(
            fleet.name, None if name == fleet.name else name, separate_bars(axis, by_vehicle[number], fleet.hours)
        )
    spare = 0 if fleet.kind == "contracted" else fleet.count - len(shown)
    if spare or not shown:
        name = f"{spare:,.0f} not used" if spare and fleet.count > 1 else "Not used"
        yield GanttRow(fleet.name, name, separate_bars(axis, (), fleet.hours))
