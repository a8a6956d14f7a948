"""Lots lines: any number of modes in a period, each set up anew.

made ≤ Rate × run time                     for each product of the mode
Σ made / Rate ≤ run time                   instead, for a mode with Shared time
Min campaign × set up ≤ made ≤ big-M × set up
made = Batch size × batches
run time ≥ Min run × set up
Σ run time + Σ (Setup time + Cleanup time) × set up ≤ Length × Units − Downtime + extra time
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ....milp.decisions import Decision, Stage
from ....milp.keys import Key
from ....milp.model import Expression, Param, total
from ....planners.periods.builder import ModelBuilder, Readiness, Value
from ..limits import BATCH_SIZE, MAX_CHANGEOVERS, MIN_CAMPAIGN
from ..records import Line, Make, Mode, Output, Run
from .making import add_period_max, batches_in, make_output, steps_by_period, working_time_change

_Work = list[tuple[float, Expression]]  # the time per unit and the quantity of each product made side by side


def add_lots(builder: ModelBuilder) -> None:
    by_run: dict[str, dict[tuple[str, int], list[Output]]] = defaultdict(lambda: defaultdict(list))
    for output in builder.case.outputs.values():
        if builder.case.lines[output.line].kind == "lots":
            by_run[output.line][output.mode, output.period].append(output)
    for name, runs in by_run.items():
        line = builder.case.lines[name]
        steps = steps_by_period(line)
        lots = []
        for (mode, period), outputs in runs.items():
            running = [output for output in outputs if output.rate]
            if running and not any(output.min_campaign and not output.rate for output in outputs):
                lots += [lot for step in steps[period] for lot in _add_lot(builder, line, mode, step, running)]
        add_period_max(builder, line, lots)


def _add_lot(
    builder: ModelBuilder, line: Line, mode: str, step: int, outputs: list[Output]
) -> list[tuple[Output, int, Expression]]:
    model = builder.model
    _, _, period, working = line.steps[step]
    rules = builder.case.mode(line.name, mode, period)
    time = max(0.0, working + builder.case.extra_time(line.name, period) - rules.setup_time - rules.cleanup_time)
    made = [(output, make_output(builder, output, step, output.rate * time)) for output in outputs]
    key: Key = {"line": line.name, "mode": mode, "period": period, "step": step if line.scale else None}
    set_up = None
    if needs_setup(builder, line, rules) or any(output.min_campaign for output in outputs):
        products = tuple(output.product for output in outputs)
        set_up = model.integer("set_up", Decision(Stage.PRODUCTION, period, line.name, products), **key)
    for output, quantity in made:
        if set_up is None:
            builder.needs_no_setup.add(output.product)
        else:
            builder.readiness[output.product, period].append(Readiness(0, set_up, line.site))
            model.switch("set_up", quantity, model.most(quantity), set_up, **key, product=output.product)
            if output.min_campaign:
                least = model.param(Param(MIN_CAMPAIGN, output.min_campaign, output.row, period), set_up)
                model.require("min_campaign", quantity >= least, **key, product=output.product)
        if output.batch_size:
            decision = Decision(Stage.DETAIL, period, line.name, (output.product,))
            most = batches_in(model.most(quantity), output.batch_size)
            batches = model.integer("batches", decision, most, derived=True, **key, product=output.product)
            size = Param(BATCH_SIZE, output.batch_size, output.row, period)
            model.require("batch_size", quantity == model.param(size, batches), **key, product=output.product)
    work: _Work = [(1 / output.rate, quantity) for output, quantity in made]
    if rules.shared_time:
        work = [(1.0, total(each * quantity for each, quantity in work))]
        if set_up is not None and len(made) > 1:
            model.require("shared_set_up", work[0][1] <= time * set_up, tightening=True, **key)
    add_run(builder, line, mode, step, work, set_up)

    def read(value: Value) -> Iterator[Make]:
        for output, quantity in made:
            if value(quantity) > 0:
                yield Make(line.site, line.name, mode, output.product, period, step, value(quantity))

    builder.readers.append(read)
    return [(output, step, quantity) for output, quantity in made]


def needs_setup(builder: ModelBuilder, line: Line, rules: Mode) -> bool:
    """Tells whether a mode needs a set-up binary: if starting it takes time or money, or is counted."""
    counted = line.max_changeovers is not None or builder.case.settings.objective == "changeovers"
    return counted or any((rules.setup_time, rules.cleanup_time, rules.min_run, rules.setup_cost))


def add_run(builder: ModelBuilder, line: Line, mode: str, step: int, work: _Work, set_up: Expression | None) -> None:
    """Posts a run and its set-up to the load of a line, and pays for the set-up."""
    model, period = builder.model, line.steps[step].period
    rules = builder.case.mode(line.name, mode, period)
    if len(work) == 1 and not rules.min_run:
        run_time: Expression = work[0][0] * work[0][1]
    else:
        run_time = model.variable("run_time", line=line.name, mode=mode, period=period)
        for time, quantity in work:
            model.require("rate", run_time >= time * quantity, line=line.name, mode=mode, period=period)
    builder.time.load[line.name, step].append(run_time)
    if set_up is not None:
        builder.time.load[line.name, step].append((rules.setup_time + rules.cleanup_time) * set_up)
        builder.cash.spend(rules.setup_cost, set_up, period)
        builder.changeovers[line.name].append(set_up)
        if rules.min_run:
            model.require("min_run", run_time >= rules.min_run * set_up, line=line.name, mode=mode, period=period)

    def read(value: Value) -> Iterator[Run]:
        if any(value(quantity) > 0 for _, quantity in work):
            yield Run(line.name, mode, step, max(rules.min_run, *(time * value(q) for time, q in work)))

    builder.readers.append(read)


def add_capacity(builder: ModelBuilder) -> None:
    for (name, step), load in builder.time.load.items():
        line = builder.case.lines[name]
        _, _, period, working = line.steps[step]
        available = total([working, working_time_change(builder, line, step), builder.time.extra_time(line, step)])
        key: Key = {"line": name, "period": period, "step": step if line.scale else None}
        builder.model.require("capacity", total(load) <= available, **key)


def add_changeover_caps(builder: ModelBuilder) -> None:
    """Requires Σ changeovers or set-ups ≤ Max changeovers, on lots and campaign lines."""
    for line in builder.case.lines.values():
        if line.max_changeovers is not None:
            most = builder.model.param(Param(MAX_CHANGEOVERS, line.max_changeovers, line.row))
            builder.model.require("max_changeovers", total(builder.changeovers[line.name]) <= most, line=line.name)
