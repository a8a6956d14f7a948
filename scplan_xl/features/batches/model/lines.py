"""Batch lines: a batch starts with a step of its line, takes its inputs then, and cannot be interrupted.

    Min × batches ≤ size ≤ Max × batches            for each task and start
    Σ batches under way ≤ Units that are free       at each step's start
    Σ time in batches ≤ working time                in each period with Downtime
    Σ taken at an instant ≤ Σ landing at it         for a product that cannot wait

Identical units are counted and not named, which leaves the solver no symmetry to search.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ....data.reach import cannot_wait
from ....data.timing import Timing, at, over
from ....milp.decisions import Decision, Stage
from ....milp.keys import Key
from ....milp.model import Expression, Param, Variable, total
from ....planners.periods.builder import ModelBuilder, Value
from ...production.records import Line
from ..data import possible_starts
from ..limits import MAX, MIN, UNITS
from ..records import Batch, Task


class BatchStart(NamedTuple):
    """A step of a batch line at which a task may begin."""

    task: Task
    step: int
    runs: Timing
    batches: Variable
    size: Variable  # of all its batches together


class BatchStarts(list[BatchStart]):
    """Holds the possible starts on all batch lines."""


def add_batch_lines(builder: ModelBuilder) -> None:
    case = builder.case
    starts: dict[str, list[BatchStart]] = defaultdict(list)
    for task in case.tasks.values():
        line = case.lines[task.line]
        if task.max and line.units and (task.inputs or task.outputs):
            starts[line.name] += (_add_start(builder, line, task, step) for step in possible_starts(task, line))
    for name, of_line in starts.items():
        _add_occupancy(builder, case.lines[name], of_line)
        builder.batches[name] = [(start.runs, start.batches) for start in of_line]
        builder.state(BatchStarts).extend(of_line)
    _add_no_waiting(builder, builder.state(BatchStarts))
    builder.readers.append(lambda value: (b for name in starts for b in _read(case.lines[name], starts[name], value)))


def _add_start(builder: ModelBuilder, line: Line, task: Task, step: int) -> BatchStart:
    model, site, start = builder.model, line.site, line.steps[step].start
    period = builder.calendar.holding(start)
    products = tuple(item.product for item in task.outputs or task.inputs)
    key: Key = {"line": line.name, "task": task.name, "period": period, "step": step}
    decision = Decision(Stage.PRODUCTION, period, line.name, products)
    batches = model.integer("batches", decision, line.units, derived=True, **key)
    size = model.variable("batch_size", task.max * line.units, derived=True, **key)
    largest = Param(MAX, task.max, task.row, names={"Product": task.outputs[0].product} if task.outputs else None)
    model.require("max_batch", size <= model.param(largest, batches), **key)
    if task.min:
        model.require("min_batch", size >= model.param(Param(MIN, task.min, task.row), batches), **key)
    builder.cash.spend(task.fixed_cost, batches, period)
    builder.cash.spend(task.unit_cost, size, period)
    builder.note_activity(site, products[0], size, task.max * line.units)
    for product, share, _ in task.inputs:
        builder.needed[site, product, at(start)].append(share * size)
    for product, share, after in task.outputs:
        made, lands = share * size, builder.calendar.holding(start + after)
        builder.stock.add(site, product, builder.case.origin(product, site), at(start + after), made)
        builder.note_choice(made, "production", lands, site=site, line=line.name, mode=task.name, product=product)
    return BatchStart(task, step, over(start, start + task.duration), batches, size)


def _add_occupancy(builder: ModelBuilder, line: Line, starts: list[BatchStart]) -> None:
    under_way: dict[int, list[Expression]] = defaultdict(list)
    busy: dict[int, list[Expression]] = defaultdict(list)
    for start in starts:
        step = start.step
        while step < len(line.steps) and line.steps[step].start < start.runs.end:
            under_way[step].append(start.batches)
            step += 1
        for period, share in builder.calendar.shares(start.runs):
            if line.downtime[period]:
                busy[period].append(share * start.task.duration * start.batches)
    units = Param(UNITS, line.units, line.row)
    for step, batches in under_way.items():
        held = sum(count for until, count in line.held if line.steps[step].start < until)
        builder.model.cap("one_task", total([*batches, held]), units, line=line.name, step=step)
    for period, times in busy.items():
        builder.model.require("capacity", total(times) <= line.capacity[period], line=line.name, period=period)


def _add_no_waiting(builder: ModelBuilder, starts: list[BatchStart]) -> None:
    zero_wait = cannot_wait(builder.case)
    taken: dict[tuple[str, str, Timing], list[Expression]] = defaultdict(list)
    landing: dict[tuple[str, str, Timing], list[Expression]] = defaultdict(list)
    for task, _, runs, _, size in starts:
        site = builder.case.lines[task.line].site
        for book, materials in ((taken, task.inputs), (landing, task.outputs)):
            for product, share, after in materials:
                if (site, product) in zero_wait:
                    book[site, product, at(runs.start + after)].append(share * size)
    for (site, product, when), parts in taken.items():
        within = total(parts) <= total(landing[site, product, when])
        builder.model.require("no_waiting", within, site=site, product=product, time=when.start)


def _read(line: Line, starts: list[BatchStart], value: Value) -> Iterator[Batch]:
    """Yields as few batches as hold each quantity, each on the first unit that is free."""
    free_from = line.free_from
    for task, step, runs, batches, size in sorted(starts, key=lambda start: start.step):
        if (quantity := value(size)) > 0:
            count = max(1, min(round(value(batches)), math.ceil(quantity / task.max - 1e-9)))
            for _ in range(count):
                machine = min(range(len(free_from)), key=lambda unit: max(free_from[unit], runs.start))
                free_from[machine] = runs.end
                yield Batch(line.name, machine, task.name, step, quantity / count)
