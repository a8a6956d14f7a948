"""Builds and cross-checks what lots and campaign lines make: outputs, modes, routings and recipes."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping

from .calendar import Calendar
from .checks import check_order
from .keys import in_each_period
from .lines import known_mode, on_lines
from .records.production import Change, Ingredient, Line, Mode, Output, Step
from .rows import Findings, Row, Tables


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
    covered: dict[tuple[str, str], int] = defaultdict(int)
    for row, _ in rows:
        covered[row["Line"], row["Mode"]] += 1
    for row, _ in rows:
        key = row["Line"], row["Mode"]
        partial = key not in general and covered[key] < len(calendar.names)
        if partial and row.get("Min run") and lines[row["Line"]].kind == "campaign":
            findings.error(row.problem("Min run", _one_value("Min run")))
    return {(row["Line"], row["Mode"], period): _mode(row) for row, period in rows}


def _mode(row: Row) -> Mode:
    setup_time, setup_cost, cleanup_time, min_run = (
        row.get(column, 0.0) for column in ("Setup time", "Setup cost", "Cleanup time", "Min run")
    )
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


def build_changeovers(
    tables: Tables, lines: Mapping[str, Line], findings: Findings
) -> dict[tuple[str, str, str], Change]:
    changeovers = {}
    for row in on_lines(tables["Changeovers"], lines):
        line = lines[row["Line"]]
        change = Change(row.get("Time", 0.0), row.get("Cost", 0.0))
        if line.kind != "campaign":
            message = (
                f"{line.name} is a {line.kind} line, which has no order of modes. "
                "Set its Kind to campaign in Lines, or give set-ups in Modes."
            )
            findings.error(row.problem("Line", message))
            continue
        known_mode(row, "From", line, findings)
        known_mode(row, "To", line, findings)
        if row["From"] != row["To"]:
            changeovers[line.name, row["From"], row["To"]] = change
        elif any(change):
            message = "A line that stays in its mode has no changeover. Correct the mode or delete the row."
            findings.error(row.problem("To", message))
    return changeovers


def build_routings(
    tables: Tables, lines: Mapping[str, Line], findings: Findings
) -> dict[tuple[str, str], tuple[Step, ...]]:
    taken = {(row["Line"], row[column]): row for row in tables["Production"] for column in ("Mode", "Product")}
    with_rate = {(lines[row["Line"]].site, row["Product"]) for row in on_lines(tables["Production"], lines)}
    routings: dict[tuple[str, str], list[Step]] = defaultdict(list)
    for row in on_lines(tables["Routings"], lines):
        line = lines[row["Line"]]
        if line.kind != "lots":
            message = (
                f"{line.name} is a {line.kind} line, but Routings need lots lines. List the product in Production."
            )
            findings.error(row.problem("Line", message))
        elif line.scale:
            message = f"Routings go by period, but {line.name} has a Time scale. Clear that, or use Production."
            findings.error(row.problem("Line", message))
        elif other := taken.get((line.name, row["Product"])):
            message = (
                f"{other.sheet}!{other.cell('Rate')} also gives the time {row['Product']} takes on {line.name}. "
                "Keep one of the two rows."
            )
            findings.error(row.problem("Time", message))
        routings[line.site, row["Product"]].append(Step(line.name, row["Time"], row.get("Unit cost", 0.0), row=row))
    for pair, steps in routings.items():
        if pair not in with_rate and not any(step.time for step in steps):
            message = f"{pair[1]} would take no time at all. Give it a Time on at least one line."
            findings.error(steps[0].row.problem("Time", message))
    return {pair: tuple(steps) for pair, steps in routings.items()}


def build_recipes(tables: Tables, findings: Findings) -> dict[str, tuple[Ingredient, ...]]:
    recipes: dict[str, list[Ingredient]] = defaultdict(list)
    for row in tables["Recipes"]:
        if row["Product"] == row["Input"]:
            message = f"{row['Product']} cannot be its own input or by-product. Put the net yield into its Rate."
            findings.error(row.problem("Input", message))
        recipes[row["Product"]].append(Ingredient(row["Input"], row["Quantity"], row.get("Line"), row=row))
    return {product: tuple(items) for product, items in recipes.items()}
