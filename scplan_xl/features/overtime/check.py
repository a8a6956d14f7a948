"""Overtime: at most Max in a period, at Cost. A campaign line works it in a mode, and a lots line in none."""

from __future__ import annotations

from collections.abc import Iterator

from ...data.case import Case
from ...data.plan.accounts import Item
from ...data.plan.tables import Plan
from ...data.plan.totals import totals
from ...verify.periods.rule_set import Entry, RuleSet, expense
from ...verify.periods.wording import number, period_name
from ...verify.tolerance import exceeds
from ...verify.verdict import Violation


def _references(case: Case, plan: Plan) -> Iterator[Violation]:
    for row in plan.overtime:
        line = case.lines.get(row.line)
        offered = line and row.slice < len(line.steps) and (line.name, line.steps[row.slice].period) in case.overtime
        if line is None or not offered or (row.mode is None) == (line.kind == "campaign"):
            yield Violation("overtime-unlisted", f"No row of the Overtime sheet allows {row}.")


def _by_period(case: Case, plan: Plan) -> dict[tuple[str, int], float]:
    return totals(((row.line, case.lines[row.line].steps[row.slice].period), row.time) for row in plan.overtime)


def _max(case: Case, plan: Plan) -> Iterator[Violation]:
    for (line, period), time in _by_period(case, plan).items():
        if exceeds(time, most := case.overtime[line, period].max):
            message = f"{line} works {number(time)} of overtime in {period_name(case, period)}"
            yield Violation("overtime-max", f"{message}, but Max is {number(most)}.")


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    for (line, period), time in _by_period(case, plan).items():
        yield expense(Item.OVERTIME, case.overtime[line, period].cost * time, period)


RULE_SET = RuleSet(_references, (_max,), entries=_entries)
