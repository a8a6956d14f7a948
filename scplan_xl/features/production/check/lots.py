"""Lots lines: in each period, Σ over the modes set up (Setup time + run + Cleanup time) ≤ capacity + extra time.

A mode makes nothing unless it is set up. Once it is, it pays Setup cost, runs for at least Min run, and makes
whole batches and at least Min campaign of each of its products.
"""

from __future__ import annotations

from collections.abc import Iterator

from ....data.case import Case
from ....data.plan.accounts import Item
from ....data.plan.tables import Plan
from ....data.plan.totals import totals
from ....verify.periods.rule_set import Entry, RuleSet, expense
from ....verify.periods.wording import number, period_name, slice_name
from ....verify.tolerance import exceeds, falls_short
from ....verify.verdict import Violation
from ..records import Run
from .lines import mode_of, run_times, setups
from .outputs import in_whole_batches, made_on_lines, sized_outputs


def _set_up(case: Case, plan: Plan) -> Iterator[Violation]:
    times = run_times(plan)
    for make, output in made_on_lines(case, plan):
        if case.lines[output.line].kind == "lots" and (output.line, output.mode, make.slice) not in times:
            message = (
                f"{make.line} makes {number(make.quantity)} of {make.product} in {period_name(case, make.period)}, "
                f"but is not set up for mode {make.mode}."
            )
            yield Violation("lot-setup", message)


def _capacity(case: Case, plan: Plan) -> Iterator[Violation]:
    def occupied(run: Run) -> float:
        mode = mode_of(case, run)
        return mode.setup_time + run.time + mode.cleanup_time

    extra = plan.extra_times()
    for (name, step), time in totals(((run.line, run.slice), occupied(run)) for run in setups(case, plan)).items():
        line = case.lines[name]
        if exceeds(time, most := line.steps[step].working + extra.get((name, None, step), 0.0)):
            message = (
                f"Runs and set-ups on {name} take a time of {number(time)} in {slice_name(case, line, step)}, "
                f"but it can work {number(most)}."
            )
            yield Violation("lot-capacity", message)


def _min_run(case: Case, plan: Plan) -> Iterator[Violation]:
    for run in setups(case, plan):
        least = mode_of(case, run).min_run
        if falls_short(run.time, least):
            message = f"{_lot(case, run)} lasts {number(run.time)}, but Min run is {number(least)}."
            yield Violation("lot-min-run", message)


def _sizes(case: Case, plan: Plan) -> Iterator[Violation]:
    sized = sized_outputs(case)
    made = {(make.line, make.mode, make.product, make.slice): make.quantity for make in plan.makes}
    for run in setups(case, plan):
        for output in sized.get((run.line, run.mode, _period(case, run)), ()):
            quantity = made.get((run.line, run.mode, output.product, run.slice), 0.0)
            makes = f"{_lot(case, run)} makes {number(quantity)} of {output.product}"
            if not in_whole_batches(quantity, output.batch_size):
                yield Violation("lot-batches", f"{makes}, which is not whole batches of {number(output.batch_size)}.")
            if falls_short(quantity, output.min_campaign):
                yield Violation("lot-min-quantity", f"{makes}, but Min campaign is {number(output.min_campaign)}.")


def _period(case: Case, run: Run) -> int:
    return case.lines[run.line].steps[run.slice].period


def _lot(case: Case, run: Run) -> str:
    return f"The run of mode {run.mode} on {run.line} in {slice_name(case, case.lines[run.line], run.slice)}"


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    for run in setups(case, plan):
        yield expense(Item.CHANGEOVERS, mode_of(case, run).setup_cost, _period(case, run))


RULE_SET = RuleSet(rules=(_set_up, _capacity, _min_run, _sizes), entries=_entries)
