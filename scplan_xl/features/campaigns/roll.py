"""Carries the running campaigns over to the next plan."""

from __future__ import annotations

from ...analysis.rolling.next_input import NextInput, put
from ...analysis.rolling.state import TRACE, RollState
from ...data.plan.totals import totals
from ..production.records import Line
from .records import Running


def carry_campaigns(rows: NextInput, state: RollState) -> None:
    rows.drop("Running campaigns", lambda row: True)
    for name in state.case.lines:
        if name in state.plan.opening_modes and rows.named("Lines", Line=name):
            _carry_campaign(rows, state, state.case.lines[name])


def _carry_campaign(rows: NextInput, state: RollState, line: Line) -> None:
    changeovers = state.changeovers[line.name]
    begun = [timed.change for timed in changeovers if state.has_begun(timed)]
    mode, first = (begun[-1].new, begun[-1].last_slice) if begun else (state.plan.opening_modes[line.name], 0)
    last = changeovers[len(begun)].change.slice if len(begun) < len(changeovers) else len(line.steps)
    for row in rows.named("Lines", Line=line.name):
        put(row, "Initial mode", mode)

    makes = [m for m in state.plan.makes if (m.line, m.mode) == (line.name, mode) and first <= m.slice <= last]
    if not (begun or line.running or any(make.quantity > TRACE for make in makes)):
        return  # an opening campaign that makes nothing is still excused from the rules
    time, before = (not begun and line.running) or Running(0.0, {})
    runs = (run for run in state.plan.runs if (run.line, run.mode) == (line.name, mode) and first <= run.slice <= last)
    time += sum(run.time - state.time_to_come(run) for run in runs)
    so_far = ((make.product, make.quantity * (1 - state.still_to_make(line.name, make.slice))) for make in makes)
    made = [(product, quantity) for product, quantity in totals((*before.items(), *so_far)).items() if quantity > TRACE]
    for output in [{"Product": product, "Made": quantity} for product, quantity in made] or [{}]:
        rows.add("Running campaigns", {"Line": line.name, "Time": time, **output})
