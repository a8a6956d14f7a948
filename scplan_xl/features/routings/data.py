"""Builds and cross-checks the input for routings."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

from ...data.checks import on_lines
from ...data.rows import Findings, Tables
from ..production.records import Line
from .records import RoutingStep


def build_routings(
    tables: Tables, lines: Mapping[str, Line], findings: Findings
) -> dict[tuple[str, str], tuple[RoutingStep, ...]]:
    taken = {(row["Line"], row[column]): row for row in tables["Production"] for column in ("Mode", "Product")}
    with_rate = {(lines[row["Line"]].site, row["Product"]) for row in on_lines(tables["Production"], lines)}
    routings: dict[tuple[str, str], list[RoutingStep]] = defaultdict(list)
    for row in on_lines(tables["Routings"], lines):
        line = lines[row["Line"]]
        if line.kind != "lots":
            message = f"{line.name} is a {line.kind} line, but Routings need lots lines."
            findings.error(row.problem("Line", f"{message} List the product in Production."))
        elif line.scale:
            message = f"Routings go by period, but {line.name} has a Time scale. Clear that, or use Production."
            findings.error(row.problem("Line", message))
        elif other := taken.get((line.name, row["Product"])):
            message = (
                f"{other.sheet}!{other.cell('Rate')} also gives the time {row['Product']} takes on {line.name}. "
                "Keep one of the two rows."
            )
            findings.error(row.problem("Time", message))
        step = RoutingStep(line.name, row["Time"], row.get("Unit cost", 0.0), row=row)
        routings[line.site, row["Product"]].append(step)
    for pair, steps in routings.items():
        if pair not in with_rate and not any(step.time for step in steps):
            message = f"{pair[1]} would take no time at all. Give it a Time on at least one line."
            findings.error(steps[0].row.problem("Time", message))
    return {pair: tuple(steps) for pair, steps in routings.items()}
