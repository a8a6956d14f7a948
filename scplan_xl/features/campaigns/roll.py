"""Carries the running campaigns over to the next plan."""

from __future__ import annotations

from ...analysis.rolling.cut import TRACE, Cut
from ...analysis.rolling.rows import Rows, put
from ...data.plan.totals import totals
from ..production.records import Line
from .records import Running


def carry_campaigns(rows: Rows, cut: Cut) -> None:
    rows.drop("Running campaigns", lambda row: True)
    for name in cut.case.lines:
        if name in cut.plan.opening_modes and rows.named("Lines", Line=name):
            _carry_campaign(rows, cut, cut.case.lines[name])


def _carry_campaign(rows: Rows, cut: Cut, line: Line) -> None:
    switches = cut.switches[line.name]
    begun = [switch.change for switch in switches if cut.has_begun(switch)]
    mode, first = (begun[-1].new, begun[-1].last_slice) if begun else (cut.plan.opening_modes[line.name], 0)
    last = switches[len(begun)].change.slice if len(begun) < len(switches) else len(line.steps)
    for row in rows.named("Lines", Line=line.name):
        put(row, "Initial mode", mode)

    makes = [m for m in cut.plan.makes if (m.line, m.mode) == (line.name, mode) and first <= m.slice <= last]
    if not (begun or line.running or any(make.quantity > TRACE for make in makes)):
        return  # an opening campaign that makes nothing is still excused from the rules
    time, before = (not begun and line.running) or Running(0.0, {})
    runs = (run for run in cut.plan.runs if (run.line, run.mode) == (line.name, mode) and first <= run.slice <= last)
    time += sum(run.time - cut.time_to_come(run) for run in runs)
    so_far = ((make.product, make.quantity * (1 - cut.still_to_make(line.name, make.slice))) for make in makes)
    made = [(product, quantity) for product, quantity in totals((*before.items(), *so_far)).items() if quantity > TRACE]
    for output in [{"Product": product, "Made": quantity} for product, quantity in made] or [{}]:
        rows.add("Running campaigns", {"Line": line.name, "Time": time, **output})
