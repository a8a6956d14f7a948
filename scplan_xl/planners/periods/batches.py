"""Batch lines: a batch starts with a step of its line, takes its inputs then, and cannot be interrupted.

    Min × batches ≤ size ≤ Max × batches            for each task and start
    Σ batches under way ≤ Units that are free       at each step's start
    Σ time in batches ≤ working time                in each period with Downtime
    Σ taken at an instant ≤ Σ landing at it         for a product that cannot wait

Like units are counted and not named, so that a solver does not try them in every order.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

from ...case.reach import cannot_wait
from ...case.records.production import Line, Task
from ...case.tasks import possible_starts
from ...case.timing import Timing, at, over
from ...features.batches.limits import MAX, MIN, UNITS
from ...plan.tables import Batch
from ...solving.keys import Key
from ...solving.matrix import Decision, Stage
from ...solving.model import Expression, Param, total
from .draft import BatchStart, Draft, Value


def add_batch_lines(draft: Draft) -> None:
    case = draft.case
    starts: dict[str, list[BatchStart]] = defaultdict(list)
    for task in case.tasks.values():
        line = case.lines[task.line]
        if task.max and line.units and (task.inputs or task.outputs):
            starts[line.name] += (_add_start(draft, line, task, step) for step in possible_starts(task, line))
    for name, of_line in starts.items():
        _add_occupancy(draft, case.lines[name], of_line)
        draft.batches[name] = [(start.runs, start.batches) for start in of_line]
    draft.batch_starts = [start for of_line in starts.values() for start in of_line]
    _add_no_waiting(draft, draft.batch_starts)
    draft.readers.append(lambda value: (b for name in starts for b in _read(case.lines[name], starts[name], value)))


def _add_start(draft: Draft, line: Line, task: Task, step: int) -> BatchStart:
    model, site, start = draft.model, line.site, line.steps[step].start
    period = draft.calendar.holding(start)
    products = tuple(item.product for item in task.outputs or task.inputs)
    key: Key = {"line": line.name, "task": task.name, "period": period, "step": step}
    decision = Decision(Stage.PRODUCTION, period, line.name, products)
    batches = model.integer("batches", decision, line.units, derived=True, **key)
    size = model.variable("batch_size", task.max * line.units, derived=True, **key)
    largest = Param(MAX, task.max, task.row, names={"Product": task.outputs[0].product} if task.outputs else None)
    model.require("max_batch", size <= model.param(largest, batches), **key)
    if task.min:
        model.require("min_batch", size >= model.param(Param(MIN, task.min, task.row), batches), **key)
    draft.cash.spend(task.fixed_cost, batches, period)
    draft.cash.spend(task.unit_cost, size, period)
    draft.note_activity(site, products[0], size, task.max * line.units)
    for product, share, _ in task.inputs:
        draft.needed[site, product, at(start)].append(share * size)
    for product, share, after in task.outputs:
        draft.stock.add(site, product, draft.case.origin(product, site), at(start + after), share * size)
        lands = draft.calendar.holding(start + after)
        draft.note_choice(share * size, "production", lands, site=site, line=line.name, mode=task.name, product=product)
    return BatchStart(task, step, over(start, start + task.duration), batches, size)


def _add_occupancy(draft: Draft, line: Line, starts: list[BatchStart]) -> None:
    under_way: dict[int, list[Expression]] = defaultdict(list)
    busy: dict[int, list[Expression]] = defaultdict(list)
    for start in starts:
        step = start.step
        while step < len(line.steps) and line.steps[step].start < start.runs.end:
            under_way[step].append(start.batches)
            step += 1
        for period, share in draft.calendar.shares(start.runs):
            if line.downtime[period]:
                busy[period].append(share * start.task.duration * start.batches)
    units = Param(UNITS, line.units, line.row)
    for step, batches in under_way.items():
        held = sum(count for until, count in line.held if line.steps[step].start < until)
        draft.model.cap("one_task", total([*batches, held]), units, line=line.name, step=step)
    for period, times in busy.items():
        draft.model.require("capacity", total(times) <= line.capacity[period], line=line.name, period=period)


def _add_no_waiting(draft: Draft, starts: list[BatchStart]) -> None:
    hurried = cannot_wait(draft.case)
    taken: dict[tuple[str, str, Timing], list[Expression]] = defaultdict(list)
    landing: dict[tuple[str, str, Timing], list[Expression]] = defaultdict(list)
    for task, _, runs, _, size in starts:
        site = draft.case.lines[task.line].site
        for book, materials in ((taken, task.inputs), (landing, task.outputs)):
            for product, share, after in materials:
                if (site, product) in hurried:
                    book[site, product, at(runs.start + after)].append(share * size)
    for (site, product, when), parts in taken.items():
        within = total(parts) <= total(landing[site, product, when])
        draft.model.require("no_waiting", within, site=site, product=product, time=when.start)


def _read(line: Line, starts: list[BatchStart], value: Value) -> Iterator[Batch]:
    """As few batches as hold the quantity, each on the first unit that is free."""
    free_from = line.free_from
    for task, step, runs, batches, size in sorted(starts, key=lambda start: start.step):
        if (quantity := value(size)) > 0:
            count = max(1, min(round(value(batches)), math.ceil(quantity / task.max - 1e-9)))
            for _ in range(count):
                machine = min(range(len(free_from)), key=lambda unit: max(free_from[unit], runs.start))
                free_from[machine] = runs.end
                yield Batch(line.name, machine, task.name, step, quantity / count)
