"""All lines: a run is in one of the line's modes and slices, and changeovers or set-ups ≤ Max changeovers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from ....data.case import Case
from ....data.plan.tables import Plan
from ....verify.periods.rule_set import RuleSet
from ....verify.verdict import Violation
from ..records import Mode, Run


def mode_of(case: Case, run: Run) -> Mode:
    return case.mode(run.line, run.mode, case.lines[run.line].steps[run.slice].period)


def run_times(plan: Plan) -> dict[tuple[str, str, int], float]:
    """Returns the time of the runs by line, mode and slice."""
    return {(run.line, run.mode, run.slice): run.time for run in plan.runs}


def setups(case: Case, plan: Plan) -> list[Run]:
    """Returns the runs on lots lines, each of which takes a set-up."""
    return [run for run in plan.runs if case.lines[run.line].kind == "lots"]


def changeover_counts(case: Case, plan: Plan) -> Counter[str]:
    """Counts the changeovers and set-ups of each line."""
    return Counter(change.line for change in plan.changeovers) + Counter(run.line for run in setups(case, plan))


def _references(case: Case, plan: Plan) -> Iterator[Violation]:
    modes = {(line.name, mode) for line in case.lines.values() for mode in line.modes}
    modes |= {(step.line, product) for (_, product), steps in case.routings.items() for step in steps}
    for run in plan.runs:
        if (run.line, run.mode) not in modes:
            yield Violation("line-mode", f"{run.line} runs in mode {run.mode}, which is not one of its modes.")
        elif run.slice >= len(case.lines[run.line].steps):
            yield Violation("outside-horizon", f"{run.line} runs in mode {run.mode} after the last period.")


def _max_changeovers(case: Case, plan: Plan) -> Iterator[Violation]:
    for name, count in changeover_counts(case, plan).items():
        line = case.lines[name]
        if line.max_changeovers is not None and count > line.max_changeovers:
            what = "set-ups" if line.kind == "lots" else "changeovers"
            message = f"The number of {what} on {name} is {count}, but Max changeovers is {line.max_changeovers}."
            yield Violation("max-changeovers", message)


RULE_SET = RuleSet(references=_references, rules=(_max_changeovers,))
