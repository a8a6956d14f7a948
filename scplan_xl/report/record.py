"""The hidden sheet on which a run leaves its plan and its input for later runs."""

from __future__ import annotations

from collections.abc import Mapping

from ..data.case import Case
from ..data.last_run import LastRun, record_cells
from ..data.plan.choices import choices
from ..data.plan.outcome import Outcome
from ..data.plan.stored import packed
from ..data.rows import Row, Tables
from ..data.sheet_names import RECORD_TITLE
from .layout import Cell, Sheet

_SETTINGS = ("planner", "objective", "ignore_supply_limits")  # that decide what a valid plan is and what it is worth


def run_record(case: Case, outcome: Outcome, kpis: Mapping[str, float]) -> LastRun:
    assert outcome.plan is not None and outcome.accounts is not None and outcome.objective is not None
    names = case.calendar.names
    return LastRun(
        {name: getattr(case.settings, name) for name in _SETTINGS},
        list(names),
        outcome.status,
        outcome.objective,
        outcome.bound,
        kpis,
        {item.value: sum(amounts) for item, amounts in outcome.accounts.profit.items()},
        {(c.kind, names[c.period], *c[2:]): amount for c, amount in choices(case, outcome.plan).items()},
        packed(case, outcome.plan),
        typed_inputs(case),
        list(outcome.hints),
    )


def typed_inputs(case: Case) -> Tables:
    """Returns the input rows that the workbook has, with each setting's value as it was understood."""
    settings = case.settings.row
    rows = [
        Row(settings.sheet, 1, {"Setting": name, "Value": value}, {"Setting": 0}, {"Value": settings.cell(name)})
        for name, value in settings.values.items()
        if name in settings.borrowed
    ]
    return {name: [row for row in listed if row.cells] for name, listed in case.inputs.items()} | {"Settings": rows}


def record_sheet(run: LastRun) -> Sheet:
    return Sheet(RECORD_TITLE, [Cell(row, 0, value) for row, value in enumerate(record_cells(run))], hidden=True)
