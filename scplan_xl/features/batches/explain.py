"""Tells Why short how a batch line can stand in the way of a delivery."""

from __future__ import annotations

from collections.abc import Iterator

from ...analysis.sensitivity.causes import BlockingDecision, Cause
from ...analysis.sensitivity.network import Network, spelled_time
from ...data.limits import LINE, SET_UP
from ...report.words import listed
from ..production.explain import lines_of, lot_size


def no_batch(blocking: BlockingDecision) -> Cause | None:
    """Explains a number of batches. On other lines than batch lines, such a variable counts lots."""
    lines = lines_of(blocking)
    if not lines or blocking.case.lines[lines[0]].kind != "batch":
        return lot_size(blocking)
    cells = blocking.cells("Tasks", "Min", "Fixed cost", Line=lines)
    says = f"{lines[0]} runs no further batch for {listed(blocking.decision.products)}{blocking.when}"
    return blocking.cause(SET_UP, says, f"no least size or fixed cost for batches on {lines[0]}", cells, decisive=True)


def task_too_long(network: Network, site: str, product: str, period: int) -> Iterator[Cause]:
    for task in network.tasks_making(site, product):
        if task.duration > network.case.calendar.boundaries[period + 1] * (1 - 1e-9):
            cells = network.source.cells("Tasks", "Duration", Task=task.name, Line=task.line)
            says = f"{task.name} takes {spelled_time(network.case, task.duration)}, which is too long"
            yield Cause(LINE, says, cells[0].place, subject=f"duration of {task.name}")
