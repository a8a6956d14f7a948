"""Runs: each line makes at most one, in one mode.

end = start + Setup time + working time,    made = Rate × working time
least × runs ≤ working time ≤ most × runs,    Σ runs of a line ≤ 1
Production and set-up costs are paid at the start.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

from ...data.events.routes import Job
from ...data.plan.events import Run
from ...features.production.limits import BATCH_SIZE, MAX, RATE
from ...milp.decisions import Decision, Stage
from ...milp.model import Param, total
from .builder import EventModelBuilder
from .reading import Solution


def add_runs(builder: EventModelBuilder) -> None:
    by_line = defaultdict(list)
    for job in builder.routes.steps:
        if isinstance(job, Job):
            _add_run(builder, job)
            by_line[job.line].append(builder.used[job])
    for line, modes in by_line.items():
        if len(modes) > 1:
            builder.model.require("one_run", total(modes) <= 1, line=line)


def _add_run(builder: EventModelBuilder, job: Job) -> None:
    model = builder.model
    runs = builder.used[job] = builder.binary("runs", Stage.NETWORK, job)
    start = builder.begin[job] = builder.moment(job, job.earliest, job.last_begin)
    end = builder.end[job] = builder.moment(job, job.first_end, job.latest)
    work = model.variable("work", job.most_work * builder.ticks, derived=True, **job.key) * (1 / builder.ticks)
    # A higher Rate makes a run of one product shorter. Where products are made side by side, it makes more of one.
    alone = len(job.outputs) == 1
    faster = [model.change(Param(RATE, output.rate, output.row), work) for output in job.outputs]
    duration = work - faster[0] / job.outputs[0].rate if alone else work
    length = builder.ticks * (job.setup.setup_time * runs + duration)
    model.require("run_length", end.time == start.time + length, **job.key)
    model.switch("run_most", builder.ticks * work, builder.ticks * job.most_work, runs, **job.key)
    if job.least_work:
        model.require("run_least", builder.ticks * work >= builder.ticks * job.least_work * runs, **job.key)
    builder.taken |= {(job, product): rate * work for product, rate in job.uses.items()}
    builder.given |= {(job, product): rate * work for product, rate in job.yields.items()}
    made = {output.product: output.rate * work for output in job.outputs}
    for output, more in zip(job.outputs, faster, strict=True) if not alone else ():
        made[output.product] += more
        builder.given[job, output.product] += more
        for product, share in builder.case.recipe(output.product, job.site, job.line).items():
            (builder.taken if share > 0 else builder.given)[job, product] += abs(share) * more
    builder.spend(job.setup.setup_cost, runs, start)
    for output in job.outputs:
        quantity, key = made[output.product], job.key | {"product": output.product}
        builder.spend(output.unit_cost, quantity, start)
        model.implied_cap("max_output", quantity, Param(MAX, output.max, output.row))
        if output.batch_size:
            most = math.floor(output.rate * job.most_work / output.batch_size + 1e-9)
            batches = model.integer("batches", Decision(Stage.DETAIL, None, job.site, (output.product,)), most, **key)
            size = Param(BATCH_SIZE, output.batch_size, output.row)
            model.require("batch_size", quantity == model.param(size, batches), **key)

    def read(solution: Solution) -> Iterator[Run]:
        if quantities := solution.quantities(runs, made):
            yield Run(job.line, job.mode, solution.time(start), solution.time(end), quantities)

    builder.readers.append(read)
