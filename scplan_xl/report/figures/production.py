"""What a `periods` plan makes: a row for each product of a campaign, a lot or a batch in a period."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ...data.case import Case
from ...data.plan.tables import Plan
from ...features.production.records import Make
from .rows import Produced
from .schedule import LineSchedule, TimedRun, time_to_make


def produced(case: Case, plan: Plan, schedules: list[LineSchedule]) -> Iterator[Produced]:
    for schedule in schedules:
        # Slices are the model's business; a planner thinks in campaigns and periods.
        lots: dict[tuple[int, int, str, str], list[tuple[TimedRun, Make]]] = defaultdict(list)
        for run in schedule.runs:
            for make in run.makes:
                lots[run.period, run.campaign or run.step, run.mode, make.product].append((run, make))
        for parts in lots.values():
            (first, make), (last, _) = parts[0], parts[-1]
            whole = make._replace(quantity=sum(part.quantity for _, part in parts))
            yield _made(case, whole, first.start, last.end, first.campaign)
        yield from _batch_outputs(case, schedule)
    for make in sorted((make for make in plan.makes if make.line is None), key=lambda make: make.period):
        yield _made(case, make, None, None, None)


def _batch_outputs(case: Case, schedule: LineSchedule) -> Iterator[Produced]:
    """Yields each output in the period in which it lands, with its share of the batch's cost."""
    for timed in schedule.batches:
        task, start = timed.task, timed.start
        whole = sum(output.quantity for output in task.outputs)
        for product, share, after in task.outputs:
            place = schedule.line.site, schedule.line.name, case.calendar.holding(start + after)
            amounts = share * timed.batch.quantity, timed.cost * share / whole
            yield Produced(*place, product, *amounts, task.name, task.duration, start, start + after)


def _made(case: Case, make: Make, start: float | None, end: float | None, campaign: int | None) -> Produced:
    steps = case.routings.get((make.site, make.product), ())
    unit_cost = sum(step.unit_cost for step in steps)
    if make.line is not None and make.mode is not None:
        unit_cost += case.outputs[make.line, make.mode, make.product, make.period].unit_cost
    what = make.site, make.line, make.period, make.product, make.quantity, unit_cost * make.quantity
    return Produced(*what, make.mode, time_to_make(case, make), start, end, campaign, [step.line for step in steps])
