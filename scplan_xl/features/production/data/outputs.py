"""Builds and cross-checks what lots and campaign lines make: outputs and modes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Mapping

from ....data.calendar import Calendar
from ....data.checks import check_order, on_lines
from ....data.keys import in_each_period
from ....data.rows import Findings, Row, Tables
from ..records import Line, Mode, Output


def build_outputs(
    tables: Tables, lines: Mapping[str, Line], calendar: Calendar, findings: Findings
) -> dict[tuple[str, str, str, int], Output]:
    rows = list(in_each_period("Production", on_lines(tables["Production"], lines), calendar.names))
    for column in ("Batch size", "Min campaign"):
        _same_in_every_period((row for row, _ in rows), column, lines, findings)
    for row in on_lines(tables["Production"], lines):
        _check_output(row, lines[row["Line"]], findings)
    _check_periods(tables["Production"], lines, calendar, findings)
    return {
        (row["Line"], row["Mode"], row["Product"], period): Output(
            row["Line"],
            row["Mode"],
            row["Product"],
            period,
            row["Rate"],
            row.get("Unit cost", 0.0),
            row.get("Max", math.inf),
            row.get("Batch size", 0.0),
            row.get("Min campaign", 0.0),
            row.get("Slice min", 0.0),
            row.get("Slice max", math.inf),
            row.get("Slice multiple", 0.0),
            row=row,
        )
        for row, period in rows
    }


def _check_output(row: Row, line: Line, findings: Findings) -> None:
    if line.kind == "batch":
        message = f"{line.name} is a batch line. List what it makes in Tasks and Task materials, or change its Kind."
        findings.error(row.problem("Line", message))
    elif line.kind == "lots":
        for column, instead in (("Slice min", "Min campaign"), ("Slice max", "Max"), ("Slice multiple", "Batch size")):
            if column in row and (row[column] or column == "Slice max"):
                findings.error(row.problem(column, f"{column} is for campaign lines. On a lots line, use {instead}."))
    elif row.get("Slice max") != 0:
        for column in ("Slice min", "Slice multiple"):
            check_order(row, column, "Slice max", findings)


def _check_periods(rows: list[Row], lines: Mapping[str, Line], calendar: Calendar, findings: Findings) -> None:
    for row in on_lines(rows, lines):
        if "Period" in row and not lines[row["Line"]].keeps_to(calendar):
            message = (
                f"The steps of {row['Line']} run across period ends, so its values cannot differ by period. "
                "Clear the cell, use Downtime, or give the line a Time scale whose steps fit the periods."
            )
            findings.error(row.problem("Period", message))


def build_modes(
    tables: Tables, lines: Mapping[str, Line], calendar: Calendar, findings: Findings
) -> dict[tuple[str, str, int], Mode]:
    rows = list(in_each_period("Modes", on_lines(tables["Modes"], lines), calendar.names))
    _same_in_every_period((row for row, _ in rows), "Min run", lines, findings)
    _check_periods(tables["Modes"], lines, calendar, findings)
    general = {(row["Line"], row["Mode"]) for row in tables["Modes"] if "Period" not in row}
    covered = Counter((row["Line"], row["Mode"]) for row, _ in rows)
    for row, _ in rows:
        key = row["Line"], row["Mode"]
        partial = key not in general and covered[key] < len(calendar.names)
        if partial and row.get("Min run") and lines[row["Line"]].kind == "campaign":
            findings.error(row.problem("Min run", _one_value("Min run")))
    return {(row["Line"], row["Mode"], period): _mode(row) for row, period in rows}


def _mode(row: Row) -> Mode:
    columns = "Setup time", "Setup cost", "Cleanup time", "Min run"
    setup_time, setup_cost, cleanup_time, min_run = (row.get(column, 0.0) for column in columns)
    return Mode(setup_time, setup_cost, cleanup_time, min_run, row.get("Shared time", False))


def _one_value(column: str) -> str:
    return f"A campaign runs across periods, so its {column} cannot differ by period. Give it in a row with no Period."


def _same_in_every_period(rows: Iterable[Row], column: str, lines: Mapping[str, Line], findings: Findings) -> None:
    first: dict[tuple[str, ...], Row] = {}
    for row in rows:
        if lines[row["Line"]].kind == "campaign":
            other = first.setdefault((row["Line"], row["Mode"], row.get("Product")), row)
            if other.get(column, 0) != row.get(column, 0):
                culprit = next(r for r in (row, other) if "Period" in r and column in r and column not in r.borrowed)
                findings.error(culprit.problem(column, _one_value(column)))
