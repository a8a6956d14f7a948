"""Builds and cross-checks the input for overtime."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from ...data.calendar import Calendar
from ...data.case import Case
from ...data.checks import on_lines
from ...data.keys import in_each_period
from ...data.rows import Findings, Tables
from ...problems import Problem
from ..production.records import Line
from .records import Allowance


def build_overtime(
    tables: Tables, lines: Mapping[str, Line], calendar: Calendar, findings: Findings
) -> dict[tuple[str, int], Allowance]:
    overtime = {}
    for row, period in in_each_period("Overtime", on_lines(tables["Overtime"], lines), calendar.names):
        line = lines[row["Line"]]
        if line.kind == "batch":
            message = f"{line.name} is a batch line, whose batches need set hours. Add a shift to its Calendar instead."
            findings.error(row.problem("Line", message))
        elif row["Max"]:
            overtime[line.name, period] = Allowance(row["Max"], row["Cost"], row=row)
    return overtime


def unusable_overtime(case: Case) -> Iterator[Problem]:
    """Warns, once for each line, of overtime in a period to which none of the line's steps belongs."""
    for name, line in case.lines.items():
        allowed = {period for period in case.calendar.periods if (name, period) in case.overtime}
        if lost := sorted(allowed - line.last_steps.keys()):
            message = (
                f"No step of {name} has its middle in period {case.calendar.names[lost[0]]}, so that period's "
                "overtime cannot be worked. Give it in a period that has one, or use a Time scale with shorter steps."
            )
            yield case.overtime[name, lost[0]].row.problem("Max", message)
