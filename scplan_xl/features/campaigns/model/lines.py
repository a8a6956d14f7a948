"""Adds the production of campaign lines, along each line's path through its modes.

    made ≤ Rate × time in the mode,    made in a period ≤ Max
    Σ made / Rate ≤ time in the mode,  for a mode with Shared time

Production is decided by period, and by slice only where a rule or a time scale needs to know.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

from ....milp.model import NOISE, Expression, Param, Variable, total
from ....planners.periods.builder import ModelBuilder, OpeningMode, Readiness, Value
from ...locks.records import Choice
from ...production.limits import MIN_CAMPAIGN
from ...production.model.making import add_period_max, make_output, steps_by_period
from ...production.records import Line, Make, Output
from ..records import Changeover, Running
from .changeovers import State
from .mode_network import ModeNetwork
from .plant import describe_campaign_plant
from .rules import add_batches, add_minimum, add_slice_output
from .sequence import CampaignSequence

_NEGLIGIBLE = 1e-4
# A Production row, the slices it spans and the quantity made in them.
_Lot = tuple[Output, list[int], Variable]


def add_campaigns(builder: ModelBuilder) -> None:
    outputs: dict[str, list[Output]] = defaultdict(list)
    for output in builder.case.outputs.values():
        outputs[output.line].append(output)
    lines = [line for line in builder.case.lines.values() if line.kind == "campaign" and line.modes]
    states = {line.name: _add_line(builder, line, outputs[line.name]).states for line in lines}
    builder.model.structure.campaign_plant = describe_campaign_plant(builder.case, states)


def _add_line(builder: ModelBuilder, line: Line, outputs: list[Output]) -> ModeNetwork:
    kinds = {(output.mode, output.product): output for output in outputs}
    products = {mode: [product for of_mode, product in kinds if of_mode == mode] for mode in line.modes}
    min_runs = {mode: least for mode in line.modes if (least := builder.case.mode(line.name, mode, 0).min_run)}
    network = ModeNetwork(builder, line, products, {*min_runs, *(o.mode for o in outputs if o.min_campaign)})
    steps = steps_by_period(line)
    lots = [
        lot for output in outputs if output.rate for lot in _lots(builder, line, network, output, steps[output.period])
    ]
    add_period_max(builder, line, ((output, slices[0], made) for output, slices, made in lots))
    _share_time(builder, line, network, lots)
    if line.final_mode:
        ends = (chosen for state, chosen in network.in_mode[-1].items() if state.mode == line.final_mode)
        builder.model.require("final_mode", total(ends) == 1, line=line.name)

    for period, last in line.last_steps.items():
        for state, chosen in network.in_mode[last + 1].items():
            builder.note_choice(chosen, "mode", period, line=line.name, mode=state.mode)
    time_so_far, made_so_far = line.running or Running(0.0, {})
    if line.running and (waiting := [chosen for state, chosen in network.in_mode[0].items() if state.waiting]):
        # A running campaign is not excused from the rules.
        builder.model.require("one_mode", total(waiting) == 0, firm=True, line=line.name)

    for mode, least in min_runs.items():
        times = {k: network.time[k][State(mode)] for k in network.slices}
        add_minimum(builder, network, mode, times, least, time_so_far if mode == line.initial_mode else 0.0)
    made_by_slice: dict[tuple[str, str], dict[int, Expression]] = defaultdict(dict)
    for output, slices, made in lots:
        made_by_slice[output.mode, output.product][slices[0]] = made
    for key, output in kinds.items():
        by_slice = made_by_slice[key]
        so_far = made_so_far.get(output.product, 0.0) if output.mode == line.initial_mode else 0.0
        if output.min_campaign:
            minimum = Param(MIN_CAMPAIGN, output.min_campaign, output.row)
            add_minimum(builder, network, output.mode, by_slice, minimum, so_far)
        if output.batch_size:
            add_batches(builder, network, output, by_slice, so_far)
    for product in dict.fromkeys(product for _, product in kinds):
        _note_readiness(builder, line, network, product, {State(mode) for mode, of in kinds if of == product})
    builder.readers.append(lambda value: _read(builder, line, network, lots, value))
    return network


def _lots(builder: ModelBuilder, line: Line, network: ModeNetwork, output: Output, steps: list[int]) -> list[_Lot]:
    """Adds what a Production row makes in its period: one variable, or one a slice if a rule needs that."""
    by_campaign = output.batch_size or output.min_campaign
    by_slice = output.slice_min or output.slice_multiple or output.slice_max < math.inf
    shared_time = builder.case.mode(line.name, output.mode, output.period).shared_time
    apart = by_campaign or by_slice or line.scale or shared_time
    lots, extra = [], builder.case.extra_time(line.name, output.period)
    for slices in [[k] for k in steps] if apart else [steps]:
        most = min(output.slice_max, output.rate * (sum(network.working[k] for k in slices) + extra))
        made = make_output(builder, output, slices[0], most)
        time = total(_time(builder, line, network, output.mode, k) for k in slices)
        with builder.model.structure.slice_of(line.name, output.period, output.mode, output.product):
            key = network.key(slices[0], output.mode)
            builder.model.require("rate", made <= output.rate * time, **key, product=output.product)
        if by_slice:
            add_slice_output(builder, network, output, slices[0], made)
        lots.append((output, slices, made))
    return lots


def _time(builder: ModelBuilder, line: Line, network: ModeNetwork, mode: str, k: int) -> Expression:
    """Returns the time in a mode during slice k, with any extra time."""
    state = State(mode)
    if not builder.case.extra_time(line.name, network.period(k)):
        return network.time[k][state]
    in_mode = total((network.in_mode[k][state], network.in_mode[k + 1][state]))
    return network.time[k][state] + builder.time.extra_time(line, k, mode, in_mode)


def _share_time(builder: ModelBuilder, line: Line, network: ModeNetwork, lots: list[_Lot]) -> None:
    taken: dict[tuple[str, int], list[Expression]] = defaultdict(list)
    for output, slices, made in lots:
        if builder.case.mode(line.name, output.mode, output.period).shared_time:
            taken[output.mode, slices[0]].append(made * (1 / output.rate))
    for (mode, k), times in taken.items():
        available = _time(builder, line, network, mode, k)
        builder.model.require("shared_time", total(times) <= available, **network.key(k, mode))


def _note_readiness(builder: ModelBuilder, line: Line, network: ModeNetwork, product: str, states: set[State]) -> None:
    """Tells the valid inequalities when the line is in, or enters, one of the states that make the product."""
    making = [state for state in network.states if state in states]
    for period, slices in steps_by_period(line).items():
        set_up = total(
            arc.happens
            for k in slices
            for state in making
            for arc in network.entering[k][state]
            if arc.old not in states or arc.slice < slices[0]
        )
        at_start = total(network.in_mode[slices[0]][state] for state in making)
        builder.readiness[product, period].append(Readiness(at_start, set_up, line.site))


def _read(builder: ModelBuilder, line: Line, network: ModeNetwork, lots: list[_Lot], value: Value) -> Iterator[object]:
    """Yields the line's rows of the plan. What is made over several slices is put into the earliest."""
    busy: dict[str, set[int]] = defaultdict(set)
    for output, slices, made in lots:
        if (left := value(made)) <= 0:
            continue
        room = [(k, output.rate * value(_time(builder, line, network, output.mode, k))) for k in slices]
        room = [(k, most) for k, most in room if most > NOISE]
        if not room and left > _NEGLIGIBLE:  # only in an elastic model, so that the verifier names the broken rule
            room = [(slices[0], left)]
        for k, most in room:
            # The last slice also takes what is only rounding noise.
            quantity = left if k == room[-1][0] or left <= most * (1 + NOISE) else most
            yield Make(line.site, line.name, output.mode, output.product, output.period, k, quantity)
            busy[output.mode].add(k)
            if not (left := left - quantity):
                break

    for (name, mode, k), extra in builder.time.extra.items():
        if name == line.name and mode and value(extra) > 0:
            busy[mode].add(k)

    opening = network.state_at(0, value).mode
    changeovers = [
        (Changeover(line.name, old.mode, new.mode, k, last), value(network.time[k][old]))
        for old, new, k, last in network.changeovers(value)
    ]
    sequence = CampaignSequence(builder.case, line, network.working, opening, changeovers)
    if (held := _held_modes(builder, line, network, value)) is not None:
        for mode, k in held:
            busy[mode].add(k)
        sequence.drop_empty_campaigns({mode: sorted(slices) for mode, slices in busy.items()})
    yield OpeningMode(line.name, sequence.opening)
    yield from (changeover for changeover, _ in sequence.changeovers)
    yield from sequence.runs()


def _held_modes(builder: ModelBuilder, line: Line, network: ModeNetwork, value: Value) -> list[tuple[str, int]] | None:
    """Returns each mode and slice that a lock or frozen period holds, or None if one holds a changeover under way."""
    case, held = builder.case, []
    for period, k in line.last_steps.items() if case.is_steered else ():
        mode = next((state.mode for state, chosen in network.in_mode[k + 1].items() if value(chosen) > 0.5), None)
        choice = Choice("mode", period, line=line.name, mode=mode)
        if case.is_locked(choice) or case.fixed_amount(choice) is not None:
            if mode is None:
                return None
            held.append((mode, k))
    return held
