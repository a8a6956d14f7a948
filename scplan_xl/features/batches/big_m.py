"""Tells the big-M bounds what batches can take and yield."""

from __future__ import annotations

from ...data.case import Case
from ...planners.periods.big_m.data import BigMData


def contribute(case: Case, known: BigMData) -> None:
    """Any batch may be run for the sake of one of its outputs, so all that they can yield counts as a by-product."""
    for task in case.tasks.values():
        line = case.lines[task.line]
        batches = min(len(line.steps), case.calendar.boundaries[-1] / task.duration)
        for amounts, materials in ((known.task_intake, task.inputs), (known.as_by_product, task.outputs)):
            for product, share, _ in materials:
                amounts[product] += share * task.max * line.units * batches
                known.in_tasks.add(product)
