"""Batch lines: each unit runs one batch at a time, of a size from Min to Max, within one shift and the horizon.

A batch takes its inputs at its start, and each output lands Ready after that. Batches leave a period its Downtime.
What cannot wait goes into a batch at the instant it lands. A vessel stores nothing while it runs a batch.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ...data.case import Case
from ...data.plan.accounts import Item
from ...data.plan.tables import Plan
from ...data.plan.totals import totals
from ...data.reach import cannot_wait
from ...data.timing import Timing, at, over, snap
from ...verify.periods.rule_set import Entry, Movement, RuleSet, expense
from ...verify.periods.wording import moment_name, number, period_name
from ...verify.tolerance import exceeds, falls_short, matters
from ...verify.verdict import Violation
from ..production.records import Line
from .records import Batch, Task


class _Placed(NamedTuple):
    batch: Batch
    line: Line
    task: Task
    start: float
    end: float


def _placed(case: Case, plan: Plan) -> Iterator[_Placed]:
    for batch in plan.batches:
        line, task = case.lines[batch.line], case.tasks[batch.line, batch.task]
        start = line.steps[batch.slice].start
        yield _Placed(batch, line, task, start, snap(start + task.duration))


def _name(case: Case, placed: _Placed) -> str:
    return f"The batch of {placed.task.name} on {placed.line.name} from {moment_name(case, placed.start)}"


def _references(case: Case, plan: Plan) -> Iterator[Violation]:
    for batch in plan.batches:
        task, line = case.tasks.get((batch.line, batch.task)), case.lines.get(batch.line)
        what = f"{batch.line} runs {batch.task}"
        if task is None or line is None:
            yield Violation("task-unlisted", f"{what}, but no Tasks row allows that.")
        elif batch.machine >= line.units:
            yield Violation("batch-unit", f"{what} on unit {batch.machine + 1}, but Units is {number(line.units)}.")
        elif batch.slice >= len(line.steps) or any(
            snap(line.steps[batch.slice].start + time) > case.calendar.edges[-1]
            for time in (task.duration, *(output.after for output in task.outputs))
        ):
            yield Violation("batch-horizon", f"{what}, but the batch or one of its outputs ends after the last period.")


def _size_and_shift(case: Case, plan: Plan) -> Iterator[Violation]:
    for placed in _placed(case, plan):
        size, task, hours = placed.batch.quantity, placed.task, placed.line.hours
        if falls_short(size, task.min):
            yield Violation("batch-min", f"{_name(case, placed)} is {number(size)}, but Min is {number(task.min)}.")
        if exceeds(size, task.max):
            yield Violation("batch-max", f"{_name(case, placed)} is {number(size)}, but Max is {number(task.max)}.")
        if hours and not any(start <= placed.start and placed.end <= end for start, end in hours.shifts):
            yield Violation("batch-shift", f"{_name(case, placed)} does not lie within one shift of {hours.name}.")


def _one_at_a_time(case: Case, plan: Plan) -> Iterator[Violation]:
    by_unit = defaultdict(list)
    for placed in sorted(_placed(case, plan), key=lambda placed: placed.start):
        by_unit[placed.line.name, placed.batch.machine].append(placed)
    for batches in by_unit.values():
        first = batches[0]
        if first.start < (free := first.line.free_from[first.batch.machine]):
            message = f"{_name(case, first)} starts while its unit is held, until {moment_name(case, free)}."
            yield Violation("batch-under-way", message)
        for earlier, later in pairwise(batches):
            if later.start < earlier.end:
                yield Violation("batch-overlap", f"{_name(case, later)} starts before {earlier.task.name} has ended.")


def _downtime(case: Case, plan: Plan) -> Iterator[Violation]:
    busy = totals(
        ((line.name, period), share * task.duration)
        for _, line, task, start, end in _placed(case, plan)
        for period, share in case.calendar.shares(over(start, end))
        if line.downtime[period]
    )
    for (line, period), time in busy.items():
        if exceeds(time, case.capacity(line, period)):
            message = (
                f"Batches on {line} take a time of {number(time)} in {period_name(case, period)}, "
                f"but with its Downtime it can work {number(case.capacity(line, period))}."
            )
            yield Violation("batch-downtime", message)


def batch_inputs(case: Case, plan: Plan) -> Iterator[tuple[str, str, Timing, float]]:
    for batch, line, task, start, _ in _placed(case, plan):
        yield from ((line.site, product, at(start), share * batch.quantity) for product, share, _ in task.inputs)


def _movements(case: Case, plan: Plan) -> Iterator[Movement]:
    for batch, line, task, start, _ in _placed(case, plan):
        for product, share, after in task.outputs:
            yield line.site, product, case.origin(product, line.site), at(start + after), share * batch.quantity


def _no_waiting(case: Case, plan: Plan) -> Iterator[Violation]:
    zero_wait = cannot_wait(case) if plan.batches else set()
    landing = totals(((site, product, when), quantity) for site, product, _, when, quantity in _movements(case, plan))
    taken = totals(((site, product, when), quantity) for site, product, when, quantity in batch_inputs(case, plan))
    for (site, product, when), quantity in taken.items():
        if (site, product) in zero_wait and exceeds(quantity, landing[site, product, when]):
            message = (
                f"Batches at {site} take {number(quantity)} of {product} at {moment_name(case, when.start)}, but only "
                f"{number(landing[site, product, when])} lands then, and there is no room for it to wait."
            )
            yield Violation("batch-no-waiting", message)


def _vessels(case: Case, plan: Plan) -> Iterator[Violation]:
    running = defaultdict(list)
    for placed in _placed(case, plan):
        running[placed.line.name].append(placed)
    for fill in plan.fills if case.tasks else ():
        end = case.stock_steps(fill.site, fill.product).edges[fill.step + 1]
        vessel = case.stores[fill.site, fill.store].line
        if not vessel or not matters(fill.quantity):
            continue
        stores = f"stores {number(fill.quantity)} of {fill.product}"
        if end <= case.lines[vessel].free_from[0]:
            yield Violation("vessel-in-use", f"{vessel} {stores} while a batch is still under way.")
        for placed in running.get(vessel, ()):
            if placed.start < end <= placed.end:
                yield Violation("vessel-in-use", f"{_name(case, placed)} runs while the vessel {stores}.")


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    for batch, _, task, start, _ in _placed(case, plan):
        yield expense(Item.PRODUCTION, task.fixed_cost + task.unit_cost * batch.quantity, case.calendar.holding(start))


RULE_SET = RuleSet(
    _references, (_size_and_shift, _one_at_a_time, _downtime, _no_waiting, _vessels), _movements, _entries
)
