"""Timeline: the loans of a `periods` plan above the runs and shipments that they pay for."""

from __future__ import annotations

from collections import defaultdict

from ....data.plan.totals import totals
from ....report.figures.financing import deals
from ....report.figures.periods import PeriodFigures
from ....report.layout import Sheet
from ....report.sheets.timeline import TimelineRow, credit_rows, timeline
from ...fleets.report.figures import all_journeys


def loan_timeline(figures: PeriodFigures) -> Sheet | None:
    case, calendar = figures.case, figures.case.calendar
    if not case.loans:
        return None
    runs: dict[tuple[str, str], list[tuple[float, float]]] = defaultdict(list)
    made: dict[tuple[str, str], float] = defaultdict(float)
    for schedule in figures.schedules:
        for run in schedule.runs:
            start, end = calendar.boundaries[run.period : run.period + 2]
            if run.start is not None and run.end is not None:
                start, end = run.start, run.end
            runs[schedule.line.name, run.mode].append((start, end))
            made[schedule.line.name, run.mode] += sum(make.quantity for make in run.makes)
    trips = defaultdict(list)
    for row in figures.plan.shipments:
        start = calendar.middle(row.period)
        trips[row.lane].append((start, start + case.lanes[row.lane, row.period].time))
    shipped = totals((row.lane, row.quantity) for row in figures.plan.shipments)
    hauls: dict[tuple[str, str], list[tuple[float, float]]] = defaultdict(list)
    hauled: dict[tuple[str, str], float] = defaultdict(float)
    for trip, _, _, cargo, ends in (journey for journey in all_journeys(case, figures.plan) if journey.cargo):
        way = f"{trip.source} to {trip.destination}", trip.fleet
        hauls[way].append((trip.leaves, ends))
        hauled[way] += sum(row.quantity for row in cargo)
    sections = credit_rows(case, deals(case, figures.plan)) | {
        "Runs": [TimelineRow(*key, made[key] or None, bars) for key, bars in runs.items()],
        "Shipments": [
            TimelineRow(f"{lane.source} to {lane.destination}", lane.product or lane.name or "", shipped[lane], bars)
            for lane, bars in trips.items()
        ]
        + [TimelineRow(*way, hauled[way], bars) for way, bars in hauls.items()],
    }
    note = (
        "Loans and shipments on lanes start in the middle of their period, and a lot takes up its whole period. "
        "A row of several bars gives their total, the first Start and the last End."
    )
    return timeline(case, "Timeline", note, sections)
