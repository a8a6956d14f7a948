"""Constrains the size of a whole campaign, across slices and periods, and of one slice.

A counter, `saved`, runs up to the minimum (Min run, Min campaign) in the mode, and must be full when the line leaves:

    saved ≤ saved before + done in the slice − minimum × leaves,    0 ≤ saved ≤ minimum × in mode

A batch may be left unfinished only while the line stays in the mode:

    unfinished = unfinished before + made − Batch size × batches,   0 ≤ unfinished ≤ Batch size × in mode

A single slice makes nothing or at least Slice min, and a whole multiple of Slice multiple.
"""

from __future__ import annotations

import math
from collections.abc import Mapping

from ....milp.decisions import Decision, Stage
from ....milp.model import Expression, Param, total
from ....planners.periods.builder import ModelBuilder
from ...production.limits import BATCH_SIZE, output_param
from ...production.model.making import batches_in
from ...production.records import Output
from ..limits import SLICE_MAX, SLICE_MIN, SLICE_MULTIPLE
from .changeovers import State
from .mode_network import ModeNetwork


def add_minimum(
    builder: ModelBuilder,
    network: ModeNetwork,
    mode: str,
    done: Mapping[int, Expression],
    least: float | Param,
    so_far: float,
) -> None:
    """Requires `least` of each campaign in a mode. `done` is by slice, and `so_far` is from before the start."""
    model, state = builder.model, State(mode)
    saved: Expression = so_far
    value = least.value if isinstance(least, Param) else least

    def times(indicator: Expression) -> Expression:
        return model.param(least, indicator) if isinstance(least, Param) else least * indicator

    for k in network.slices:
        key = network.key(k, mode)
        leaves = total(arc.happens for arc in network.leaving[k][state])
        before, saved = saved, model.variable("saved", value, derived=True, **key)
        full = times(network.in_mode[k + 1][state])
        with model.structure.slice_of(network.line, network.period(k), mode, value):
            model.require("campaign_minimum", saved + times(leaves) <= before + done.get(k, 0), **key)
            model.require("campaign_saved", saved == full if k == network.slices[-1] else saved <= full, **key)


def add_batches(
    builder: ModelBuilder, network: ModeNetwork, output: Output, made: Mapping[int, Expression], so_far: float
) -> None:
    """Requires whole batches of each campaign. `made` is by slice, and `so_far` is from before the start."""
    model, size = builder.model, output.batch_size
    # A quantity that is whole batches but for a solver's rounding must not call for one more.
    unfinished: Expression = so_far % size if abs(math.remainder(so_far, size)) > 1e-7 * size else 0
    param = Param(BATCH_SIZE, size, output.row)
    for k in network.slices:
        key = network.key(k, output.mode) | {"product": output.product}
        decision = Decision(Stage.DETAIL, network.period(k), output.line, (output.product,))
        most = batches_in(model.most(made.get(k, 0)), size) + 1
        batches = model.integer("batches", decision, most, derived=True, **key)
        before, unfinished = unfinished, model.variable("unfinished", 0 if k == network.slices[-1] else size, **key)
        with model.structure.slice_of(output.line, network.period(k), output.mode, output.product):
            model.require("batch_size", unfinished + model.param(param, batches) == before + made.get(k, 0), **key)
            model.require("whole_batches", unfinished <= size * network.in_mode[k + 1][State(output.mode)], **key)


def add_slice_output(builder: ModelBuilder, network: ModeNetwork, output: Output, k: int, made: Expression) -> None:
    model, most = builder.model, builder.model.most(made)
    decision = Decision(Stage.DETAIL, network.period(k), output.line, (output.product,))
    key = network.key(k, output.mode) | {"product": output.product}
    model.cap("slice_max", made, output_param(builder.case, SLICE_MAX, output, output.slice_max), **key)
    if output.slice_multiple:
        multiple = model.integer("multiple", decision, batches_in(most, output.slice_multiple), derived=True, **key)
        size = Param(SLICE_MULTIPLE, output.slice_multiple, output.row, output.period)
        model.require("slice_multiple", made == model.param(size, multiple), **key)
    if output.slice_min > output.slice_multiple:
        runs = model.integer("slice_runs", decision, **key)
        least = Param(SLICE_MIN, output.slice_min, output.row, output.period)
        model.require("slice_min", made >= model.param(least, runs), **key)
        model.switch("slice_runs", made, most, runs, **key)
