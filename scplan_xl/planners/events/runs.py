"""Runs: each line makes at most one, in one mode.

end = start + Setup time + working time,    made = Rate × working time
least × runs ≤ working time ≤ most × runs,    Σ runs of a line ≤ 1
Production and set-up costs are paid at the start.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

from ...data.events.options import RunOption
from ...data.plan.events import Run
from ...features.production.limits import BATCH_SIZE, MAX, RATE
from ...milp.decisions import Decision, Stage
from ...milp.model import Param, total
from .builder import EventModelBuilder
from .reading import Solution


def add_runs(builder: EventModelBuilder) -> None:
    by_line = defaultdict(list)
    for run in builder.network.options:
        if isinstance(run, RunOption):
            _add_run(builder, run)
            by_line[run.line].append(builder.used[run])
    for line, modes in by_line.items():
        if len(modes) > 1:
            builder.model.require("one_run", total(modes) <= 1, line=line)


def _add_run(builder: EventModelBuilder, run: RunOption) -> None:
    model = builder.model
    runs = builder.used[run] = builder.binary("runs", Stage.NETWORK, run)
    start = builder.begin[run] = builder.moment(run, run.earliest, run.last_begin)
    end = builder.end[run] = builder.moment(run, run.first_end, run.latest)
    work = model.variable("work", run.most_work * builder.ticks, derived=True, **run.key) * (1 / builder.ticks)
    # A higher Rate makes a run of one product shorter. Where products are made side by side, it makes more of one.
    alone = len(run.outputs) == 1
    faster = [model.change(Param(RATE, output.rate, output.row), work) for output in run.outputs]
    duration = work - faster[0] / run.outputs[0].rate if alone else work
    length = builder.ticks * (run.setup.setup_time * runs + duration)
    model.require("run_length", end.time == start.time + length, **run.key)
    model.switch("run_most", builder.ticks * work, builder.ticks * run.most_work, runs, **run.key)
    if run.least_work:
        model.require("run_least", builder.ticks * work >= builder.ticks * run.least_work * runs, **run.key)
    builder.taken |= {(run, product): rate * work for product, rate in run.uses.items()}
    builder.given |= {(run, product): rate * work for product, rate in run.yields.items()}
    made = {output.product: output.rate * work for output in run.outputs}
    for output, more in zip(run.outputs, faster, strict=True) if not alone else ():
        made[output.product] += more
        builder.given[run, output.product] += more
        for product, share in builder.case.recipe(output.product, run.site, run.line).items():
            (builder.taken if share > 0 else builder.given)[run, product] += abs(share) * more
    builder.spend(run.setup.setup_cost, runs, start)
    for output in run.outputs:
        quantity, key = made[output.product], run.key | {"product": output.product}
        builder.spend(output.unit_cost, quantity, start)
        model.implied_cap("max_output", quantity, Param(MAX, output.max, output.row))
        if output.batch_size:
            most = math.floor(output.rate * run.most_work / output.batch_size + 1e-9)
            decision = Decision(Stage.DETAIL, None, run.site, (output.product,))
            batches = model.integer("batches", decision, most, derived=True, **key)
            size = Param(BATCH_SIZE, output.batch_size, output.row)
            model.require("batch_size", quantity == model.param(size, batches), **key)

    def read(solution: Solution) -> Iterator[Run]:
        if quantities := solution.quantities(runs, made):
            yield Run(run.line, run.mode, solution.time(start), solution.time(end), quantities)

    builder.readers.append(read)
