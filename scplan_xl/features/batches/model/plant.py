"""Describes the batch lines and the goods around them to the batch scheduling heuristic."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping

from ....data.reach import cannot_wait
from ....data.timing import Timing, When, at, by
from ....milp.batch_plant import BatchMaterial, BatchPlant, ExternalFlow, Operation
from ....milp.model import NOISE, Expression, total
from ....planners.periods.builder import ModelBuilder
from ....planners.periods.ledgers import Goods
from ..records import Task
from .lines import BatchStart, BatchStarts

_Pair = tuple[str, str]  # site and product
_Moves = dict[_Pair, dict[When, list[Expression]]]
_JUST_BEFORE = 1e-7  # in the unit of time


def describe_batch_plant(builder: ModelBuilder) -> None:
    case = builder.case
    starts: dict[tuple[str, str], list[BatchStart]] = defaultdict(list)
    for start in builder.state(BatchStarts):
        if _has_working_time(builder, start):
            starts[start.task.line, start.task.name].append(start)
    if not starts:
        return
    lines: dict[str, int] = {}
    tasks: dict[tuple[str, str], int] = {}
    materials: dict[_Pair, int] = {}

    def operation(task: Task, own: list[BatchStart]) -> Operation:
        site = case.lines[task.line].site
        for item in (*task.inputs, *task.outputs):
            materials.setdefault((site, item.product), len(materials))
        return Operation(
            tasks.setdefault((site, task.name), len(tasks)),
            lines.setdefault(task.line, len(lines)),
            task.duration,
            task.min,
            task.max,
            task.fixed_cost,
            task.unit_cost,
            [(materials[site, product], share) for product, share, _ in task.inputs],
            [(materials[site, product], share, after) for product, share, after in task.outputs],
            [start.runs.start for start in own],
            [start.batches.column for start in own],
            [start.size.column for start in own],
        )

    operations = [operation(own[0].task, own) for own in starts.values()]
    coming, going = _other_moves(builder)
    zero_wait = cannot_wait(case)
    builder.model.structure.batch_plant = BatchPlant(
        operations,
        [_material(builder, pair, pair in zero_wait, coming, going) for pair in materials],
        [case.lines[name].free_from for name in lines],
        builder.calendar.edges[-1],
    )


def _has_working_time(builder: ModelBuilder, start: BatchStart) -> bool:
    line = builder.case.lines[start.task.line]
    return not any(line.downtime) or all(
        share * start.task.duration <= line.capacity[period] + NOISE
        for period, share in builder.calendar.shares(start.runs)
    )


def _other_moves(builder: ModelBuilder) -> tuple[_Moves, _Moves]:
    """Returns what comes in and what goes out, less what the batches yield and take."""
    coming: _Moves = defaultdict(lambda: defaultdict(list))
    going: _Moves = defaultdict(lambda: defaultdict(list))
    for task, _, runs, _, size in builder.state(BatchStarts):
        site = builder.case.lines[task.line].site
        for moves, items in ((coming, task.outputs), (going, task.inputs)):
            for product, share, after in items:
                moves[site, product][at(runs.start + after)].append(-share * size)
    pairs = {*coming, *going}

    def post(moves: _Moves, book: Mapping[Goods, Mapping[When, list[Expression]]]) -> _Moves:
        for (site, product, _), by_time in book.items():
            for when, parts in by_time.items() if (site, product) in pairs else ():
                moves[site, product][when] += parts
        return moves

    return post(coming, builder.stock.coming), post(going, builder.stock.going)


def _material(builder: ModelBuilder, pair: _Pair, zero_wait: bool, coming: _Moves, going: _Moves) -> BatchMaterial:
    edges, rule = builder.calendar.edges, builder.case.stock.get(pair)
    counted_at = list(builder.case.stock_steps(*pair).edges[1:])
    minimums, least = [], 0.0
    for end, count in zip(counted_at, rule.steps if rule else (), strict=False):
        if count.min > least:
            minimums.append((end if end == edges[-1] else end - _JUST_BEFORE, count.min - least))
            least = count.min
    inflows = [(at(edges[when]) if isinstance(when, int) else when, parts) for when, parts in coming[pair].items()]
    outflows = [(by(edges[when + 1]) if isinstance(when, int) else when, parts) for when, parts in going[pair].items()]
    return BatchMaterial(
        sum(rule.initial.values()) if rule else 0.0,
        min(rule.room, max(count.max for count in rule.steps)) if rule else 0.0,
        [] if zero_wait else counted_at,
        minimums,
        sorted(_flows(builder, inflows), key=lambda flow: flow.time),
        sorted(_flows(builder, outflows), key=lambda flow: flow.time),
    )


def _flows(builder: ModelBuilder, moves: list[tuple[Timing, list[Expression]]]) -> Iterator[ExternalFlow]:
    for (_, end, just_before), parts in moves:
        whole = total(parts)
        factors = {column: factor for column, factor in whole.factors.items() if abs(factor) > NOISE}
        # A negative factor is left where a batch's input is split by origin, which is no flow of another kind.
        if (factors or whole.constant) and all(factor > 0 for factor in factors.values()):
            yield ExternalFlow(end - _JUST_BEFORE * just_before, whole.constant, factors, builder.model.most(whole))
