"""Carries what is under way on each line, and its changeovers so far, over to the next plan."""

from __future__ import annotations

from collections import Counter

from ...analysis.rolling.cut import Cut
from ...analysis.rolling.rows import Rows, put
from ...data.plan.totals import totals
from ...data.timing import snap
from .records import Line


def carry_lines(rows: Rows, cut: Cut) -> None:
    used = Counter(
        run.line
        for run in cut.plan.runs
        if cut.case.lines[run.line].kind == "lots" and not cut.still_to_make(run.line, run.slice)
    )
    for line in cut.case.lines.values():
        if not rows.named("Lines", Line=line.name):
            continue
        held = _held(cut, line)
        if line.name in cut.plan.opening_modes:
            used[line.name] = sum(map(cut.has_begun, cut.switches[line.name]))
        for until, units in held.items():
            rows.add("Under way", {"Line": line.name, "Until": snap(until - cut.now), "Units": units})
    for row in rows["Lines"]:
        if "Max changeovers" in row:
            put(row, "Max changeovers", max(0.0, row["Max changeovers"] - used[row["Line"]]))


def _held(cut: Cut, line: Line) -> dict[float, float]:
    """Units, by the time until which something that has begun holds them."""
    if line.kind == "batch":
        spans = (
            (start := line.steps[batch.slice].start, snap(start + cut.case.tasks[line.name, batch.task].duration))
            for batch in cut.plan.batches
            if batch.line == line.name
        )
        return dict(totals((end, 1.0) for start, end in list(spans) if start < cut.now < end))
    if any(until > cut.now for until, _ in line.held):
        return {}
    ends = [switch.end for switch in cut.switches[line.name] if cut.has_begun(switch)]
    ends += [
        line.steps[run.slice].end
        for run in cut.plan.runs
        if run.line == line.name and not cut.still_to_make(line.name, run.slice)
    ]
    return {max(ends): line.units} if ends and max(ends) > cut.now else {}
