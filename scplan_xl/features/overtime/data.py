"""Builds and cross-checks the input for overtime."""

from __future__ import annotations

from collections.abc import Mapping

from ...data.calendar import Calendar
from ...data.checks import on_lines
from ...data.keys import in_each_period
from ...data.rows import Findings, Row
from .records import Allowance


def build_overtime(
    rows: list[Row], lines: Mapping[str, Row], calendar: Calendar, findings: Findings
) -> dict[str, dict[int, Allowance]]:
    overtime: dict[str, dict[int, Allowance]] = {name: {} for name in lines}
    for row, period in in_each_period("Overtime", on_lines(rows, lines), calendar.names):
        if lines[row["Line"]].get("Kind") == "batch":
            message = (
                f"{row['Line']} is a batch line, whose batches need set hours. Add a shift to its Calendar instead."
            )
            findings.error(row.problem("Line", message))
        elif row["Max"]:
            overtime[row["Line"]][period] = Allowance(row["Max"], row["Cost"], row=row)
    return overtime
