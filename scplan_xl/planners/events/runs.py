"""Runs: each line makes at most one, in one mode.

end = start + Setup time + working time,    made = Rate × working time
least × runs ≤ working time ≤ most × runs,    Σ runs of a line ≤ 1
Production and set-up costs are paid at the start.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

from ...case.events_routes import Job
from ...features.production.limits import BATCH_SIZE, MAX, RATE
from ...plan.events import Run
from ...solving.matrix import Decision, Stage
from ...solving.model import Param, total
from .draft import Draft
from .reading import Solution


def add_runs(draft: Draft) -> None:
    by_line = defaultdict(list)
    for job in draft.routes.steps:
        if isinstance(job, Job):
            _add_run(draft, job)
            by_line[job.line].append(draft.used[job])
    for line, modes in by_line.items():
        if len(modes) > 1:
            draft.model.require("one_run", total(modes) <= 1, line=line)


def _add_run(draft: Draft, job: Job) -> None:
    model = draft.model
    runs = draft.used[job] = draft.binary("runs", Stage.NETWORK, job)
    start = draft.begin[job] = draft.moment(job, job.earliest, job.last_begin)
    end = draft.end[job] = draft.moment(job, job.first_end, job.latest)
    work = model.variable("work", job.most_work * draft.ticks, derived=True, **job.key) * (1 / draft.ticks)
    # A higher Rate makes a run of one product shorter. Where products are made side by side, it makes more of one.
    alone = len(job.outputs) == 1
    faster = [model.change(Param(RATE, output.rate, output.row), work) for output in job.outputs]
    duration = work - faster[0] / job.outputs[0].rate if alone else work
    length = draft.ticks * (job.setup.setup_time * runs + duration)
    model.require("run_length", end.time == start.time + length, **job.key)
    model.switch("run_most", draft.ticks * work, draft.ticks * job.most_work, runs, **job.key)
    if job.least_work:
        model.require("run_least", draft.ticks * work >= draft.ticks * job.least_work * runs, **job.key)
    draft.taken |= {(job, product): rate * work for product, rate in job.uses.items()}
    draft.given |= {(job, product): rate * work for product, rate in job.yields.items()}
    made = {output.product: output.rate * work for output in job.outputs}
    for output, more in zip(job.outputs, faster, strict=True) if not alone else ():
        made[output.product] += more
        draft.given[job, output.product] += more
        for product, share in draft.case.recipe(output.product, job.site, job.line).items():
            (draft.taken if share > 0 else draft.given)[job, product] += abs(share) * more
    draft.spend(job.setup.setup_cost, runs, start)
    for output in job.outputs:
        quantity, key = made[output.product], job.key | {"product": output.product}
        draft.spend(output.unit_cost, quantity, start)
        model.implied_cap("max_output", quantity, Param(MAX, output.max, output.row))
        if output.batch_size:
            most = math.floor(output.rate * job.most_work / output.batch_size + 1e-9)
            batches = model.integer("batches", Decision(Stage.DETAIL, None, job.site, (output.product,)), most, **key)
            size = Param(BATCH_SIZE, output.batch_size, output.row)
            model.require("batch_size", quantity == model.param(size, batches), **key)

    def read(solution: Solution) -> Iterator[Run]:
        if quantities := solution.quantities(runs, made):
            yield Run(job.line, job.mode, solution.time(start), solution.time(end), quantities)

    draft.readers.append(read)
