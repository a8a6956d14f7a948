"""Carries what is under way on each line, and its changeovers so far, over to the next plan."""

from __future__ import annotations

from collections import Counter

from ...analysis.rolling.next_input import NextInput, put
from ...analysis.rolling.state import RollState
from ...data.plan.totals import totals
from ...data.timing import snap
from .records import Line


def carry_lines(rows: NextInput, state: RollState) -> None:
    used = Counter(
        run.line
        for run in state.plan.runs
        if state.case.lines[run.line].kind == "lots" and not state.still_to_make(run.line, run.slice)
    )
    for line in state.case.lines.values():
        if not rows.named("Lines", Line=line.name):
            continue
        held = _held(state, line)
        if line.name in state.plan.opening_modes:
            used[line.name] = sum(map(state.has_begun, state.changeovers[line.name]))
        for until, units in held.items():
            rows.add("Under way", {"Line": line.name, "Until": snap(until - state.now), "Units": units})
    for row in rows["Lines"]:
        if "Max changeovers" in row:
            put(row, "Max changeovers", max(0.0, row["Max changeovers"] - used[row["Line"]]))


def _held(state: RollState, line: Line) -> dict[float, float]:
    """Returns the number of the line's units that work under way keeps busy, by the time at which it ends."""
    if line.kind == "batch":
        spans = (
            (start := line.steps[batch.slice].start, snap(start + state.case.tasks[line.name, batch.task].duration))
            for batch in state.plan.batches
            if batch.line == line.name
        )
        return dict(totals((end, 1.0) for start, end in list(spans) if start < state.now < end))
    if any(until > state.now for until, _ in line.held):
        return {}
    ends = [timed.end for timed in state.changeovers[line.name] if state.has_begun(timed)]
    ends += [
        line.steps[run.slice].end
        for run in state.plan.runs
        if run.line == line.name and not state.still_to_make(line.name, run.slice)
    ]
    return {max(ends): line.units} if ends and max(ends) > state.now else {}
