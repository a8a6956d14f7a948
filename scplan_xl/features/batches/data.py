"""Builds and cross-checks the tasks of batch lines."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

from ...data.checks import check_order, on_lines
from ...data.rows import Findings, Row, Tables
from ...data.timing import snap
from ..production.records import Line
from .records import Material, Task


def build_tasks(tables: Tables, lines: Mapping[str, Line], findings: Findings) -> dict[tuple[str, str], Task]:
    materials: dict[str, list[Row]] = defaultdict(list)
    for row in tables["Task materials"]:
        _check_material(row, findings)
        materials[row["Task"]].append(row)
    tasks = {}
    for row in on_lines(tables["Tasks"], lines):
        line, rows, duration = lines[row["Line"]], materials[row["Task"]], row["Duration"]
        check_order(row, "Min", "Max", findings)
        if line.kind != "batch":
            message = f"{line.name} is a {line.kind} line, but Tasks need batch lines. Set its Kind to batch in Lines."
            findings.error(row.problem("Line", message))
            continue
        task = tasks[line.name, row["Task"]] = Task(
            row["Task"],
            line.name,
            duration,
            row.get("Min", 0.0),
            row["Max"],
            row.get("Fixed cost", 0.0),
            row.get("Unit cost", 0.0),
            tuple(Material(r["Product"], r["In"], 0.0) for r in rows if r.get("In")),
            tuple(Material(r["Product"], r["Out"], r.get("Ready after", duration)) for r in rows if r.get("Out")),
            row=row,
        )
        if not rows:
            findings.warn(row.problem("Task", f"{task.name} takes and yields nothing. Add it to Task materials."))
        elif line.steps and not possible_starts(task, line):
            within = f"a shift of {line.hours.name} that begins by the start of a step" if line.hours else "the plan"
            message = f"{line.name} can never run {task.name}: it does not fit within {within}. Check its times."
            findings.warn(row.problem("Duration", message))
    return tasks


def _check_material(row: Row, findings: Findings) -> None:
    if "In" not in row and "Out" not in row and not row.unreadable:
        findings.error(row.problem("In", "In and Out are both blank. Fill in one of them, or delete the row."))
    elif row.get("Ready after") and row.get("In") and not row.get("Out") and "Out" not in row.unreadable:
        message = "Inputs are taken at the start of a batch. Clear the cell, or split the task in two."
        findings.error(row.problem("Ready after", message))


def possible_starts(task: Task, line: Line) -> list[int]:
    """Returns the steps at which a batch can start so that it ends within a shift and yields within the horizon."""
    longest = max((task.duration, *(output.after for output in task.outputs)))
    return [
        index
        for index, step in enumerate(line.steps)
        if snap(step.start + longest) <= line.steps[-1].end
        and (line.hours is None or line.hours.fits(step.start, step.start + task.duration))
    ]
