"""Changeovers on a campaign line: each leaves the mode the line is in, and no two touch the same slice.

    runs + changeover time = working time, in each slice

A changeover that fits in the working time of its first slice ends there. A longer one takes what the runs
leave of the slices it touches. Its cost is paid in the period in which it starts.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ....data.case import Case
from ....data.plan.accounts import Item
from ....data.plan.tables import Plan
from ....data.plan.totals import totals
from ....verify.periods.rule_set import Entry, RuleSet, expense
from ....verify.periods.wording import number, slice_name
from ....verify.tolerance import differs, exceeds
from ....verify.verdict import Violation
from ...production.records import Line
from ..records import Changeover, ChangeoverTerms


class ModeSequence(NamedTuple):
    """A campaign line's opening mode and its changeovers, first to last."""

    line: Line
    opening: str
    changeovers: list[Changeover]


def unbroken_sequences(case: Case, plan: Plan) -> list[ModeSequence]:
    """Returns the sequences that are unbroken. In a broken one, further violations would only repeat the break."""
    return [sequence for sequence in _sequences(case, plan) if not any(_breaks(case, sequence))]


def _sequences(case: Case, plan: Plan) -> Iterator[ModeSequence]:
    by_line = defaultdict(list)
    for change in sorted(plan.changeovers, key=lambda change: change.slice):
        by_line[change.line].append(change)
    for name, opening in plan.opening_modes.items():
        yield ModeSequence(case.lines[name], opening, by_line[name])


def _references(case: Case, plan: Plan) -> Iterator[Violation]:
    lines = {name: line for name, line in case.lines.items() if line.kind == "campaign" and line.modes}
    for name in {**lines, **plan.opening_modes}:
        if name not in lines:
            yield Violation("opening-mode", f"{name} has an opening mode, but is not a campaign line with modes.")
        elif plan.opening_modes.get(name) not in lines[name].modes:
            yield Violation("opening-mode", f"{name} does not open in one of its modes.")
    for change in plan.changeovers:
        line = lines.get(change.line)
        what = f"{change.line} changes over from {change.old} to {change.new}"
        if line is None:
            yield Violation("changeover-line", f"{what}, but is not a campaign line with modes.")
        elif change.old not in line.modes or change.new not in line.modes:
            yield Violation("line-mode", f"{what}, but its modes are {', '.join(line.modes)}.")
        elif not change.slice <= change.last_slice < len(line.steps):
            yield Violation("outside-horizon", f"{what}, but does not start and then end within the horizon.")


def _order(case: Case, plan: Plan) -> Iterator[Violation]:
    for sequence in _sequences(case, plan):
        line, opening, changeovers = sequence
        if line.initial_mode not in (None, opening):
            message = f"{line.name} opens in mode {opening}, but its Initial mode is {line.initial_mode}."
            yield Violation("initial-mode", message)
        closing = changeovers[-1].new if changeovers else opening
        if line.final_mode not in (None, closing):
            message = f"{line.name} ends in mode {closing}, but its Final mode is {line.final_mode}."
            yield Violation("final-mode", message)
        yield from _breaks(case, sequence)


def _breaks(case: Case, sequence: ModeSequence) -> Iterator[Violation]:
    mode, busy_until = sequence.opening, -1
    for change in sequence.changeovers:
        if change.slice <= busy_until:
            yield Violation("changeover-one-per-slice", f"{_name(case, change)} shares that slice with another.")
        elif change.old != mode:
            yield Violation("changeover-order", f"{_name(case, change)} finds the line in mode {mode}.")
        elif change.new == mode:
            yield Violation("changeover-order", f"{_name(case, change)} does not change the mode.")
        mode, busy_until = change.new, max(busy_until, change.last_slice)


def _time(case: Case, plan: Plan) -> Iterator[Violation]:
    run_time = totals(((run.line, run.slice), run.time) for run in plan.runs)
    for line, _, changeovers in unbroken_sequences(case, plan):
        slices = range(len(line.steps))
        working = [step.working for step in line.steps]
        running = [run_time.get((line.name, index), 0.0) for index in slices]
        touched = {index for change in changeovers for index in range(change.slice, change.last_slice + 1)}
        for index in slices:
            if (exceeds if index in touched else differs)(running[index], working[index]):
                message = (
                    f"The runs of {line.name} in {slice_name(case, line, index)} last {number(running[index])}, "
                    f"but its working time is {number(working[index])}."
                )
                yield Violation("slice-time", message)
        for change in changeovers:
            span = slice(change.slice, change.last_slice + 1)
            yield from _duration(case, change, working[span], running[span])


def _duration(case: Case, change: Changeover, working: list[float], running: list[float]) -> Iterator[Violation]:
    duration = _terms(case, change).time
    left = sum(working) - sum(running)
    # No tolerance: both numbers come from the case, not from a solver.
    if len(working) > 1 and duration <= working[0]:
        message = (
            f"{_name(case, change)} takes {number(duration)} and fits in the working time of "
            f"{number(working[0])}, but runs on into the next slice."
        )
        yield Violation("changeover-fit", message)
    if differs(left, duration, scale=sum(working)):
        message = f"{_name(case, change)} takes {number(duration)}, but the runs leave it {number(left)}."
        yield Violation("changeover-time", message)


def _period(case: Case, change: Changeover) -> int:
    return case.lines[change.line].steps[change.slice].period


def _terms(case: Case, change: Changeover) -> ChangeoverTerms:
    return case.changeover(change.line, change.old, change.new, _period(case, change))


def _name(case: Case, change: Changeover) -> str:
    start = slice_name(case, case.lines[change.line], change.slice)
    return f"The changeover of {change.line} from {change.old} to {change.new} in {start}"


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    for change in plan.changeovers:
        yield expense(Item.CHANGEOVERS, _terms(case, change).cost, _period(case, change))


RULE_SET = RuleSet(references=_references, rules=(_order, _time), entries=_entries)
