"""Describes the batch lines and the goods around them to the batch scheduling heuristic."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping

from ...case.reach import cannot_wait
from ...case.records.production import Task
from ...case.timing import Timing, When, at, by
from ...solving.batch_plant import BatchMaterial, BatchPlant, ExternalFlow, Operation
from ...solving.expressions import as_sum
from ...solving.model import NOISE, Expression, total
from .draft import BatchStart, Draft
from .ledgers import Goods

_Pair = tuple[str, str]  # site and product
_Moves = dict[_Pair, dict[When, list[Expression]]]
_JUST_BEFORE = 1e-7  # in the unit of time


def describe_batch_plant(draft: Draft) -> None:
    case = draft.case
    starts: dict[tuple[str, str], list[BatchStart]] = defaultdict(list)
    for start in draft.batch_starts:
        if _has_working_time(draft, start):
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
    coming, going = _other_moves(draft)
    hurried = cannot_wait(case)
    draft.model.structure.batch_plant = BatchPlant(
        operations,
        [_material(draft, pair, pair in hurried, coming[pair], going[pair]) for pair in materials],
        [case.lines[name].free_from for name in lines],
        draft.calendar.edges[-1],
    )


def _has_working_time(draft: Draft, start: BatchStart) -> bool:
    line = draft.case.lines[start.task.line]
    return not any(line.downtime) or all(
        share * start.task.duration <= line.capacity[period] + NOISE
        for period, share in draft.calendar.shares(start.runs)
    )


def _other_moves(draft: Draft) -> tuple[_Moves, _Moves]:
    """Returns what comes in and what goes out, less what the batches yield and take."""
    coming: _Moves = defaultdict(lambda: defaultdict(list))
    going: _Moves = defaultdict(lambda: defaultdict(list))
    for task, _, runs, _, size in draft.batch_starts:
        site = draft.case.lines[task.line].site
        for moves, items in ((coming, task.outputs), (going, task.inputs)):
            for product, share, after in items:
                moves[site, product][at(runs.start + after)].append(-share * size)
    pairs = {*coming, *going}

    def post(moves: _Moves, book: Mapping[Goods, Mapping[When, list[Expression]]]) -> _Moves:
        for (site, product, _), by_time in book.items():
            for when, parts in by_time.items() if (site, product) in pairs else ():
                moves[site, product][when] += parts
        return moves

    return post(coming, draft.stock.coming), post(going, draft.stock.going)


def _material(
    draft: Draft, pair: _Pair, hurried: bool, coming: dict[When, list[Expression]], going: dict[When, list[Expression]]
) -> BatchMaterial:
    edges, rule = draft.calendar.edges, draft.case.stock.get(pair)
    counted_at = list(draft.case.stock_steps(*pair).edges[1:])
    minimums, least = [], 0.0
    for end, count in zip(counted_at, rule.counts if rule else (), strict=False):
        if count.min > least:
            minimums.append((end if end == edges[-1] else end - _JUST_BEFORE, count.min - least))
            least = count.min
    inflows = [(at(edges[when]) if isinstance(when, int) else when, parts) for when, parts in coming.items()]
    outflows = [(by(edges[when + 1]) if isinstance(when, int) else when, parts) for when, parts in going.items()]
    return BatchMaterial(
        sum(rule.initial.values()) if rule else 0.0,
        min(rule.room, max(count.max for count in rule.counts)) if rule else 0.0,
        [] if hurried else counted_at,
        minimums,
        sorted(_flows(draft, inflows), key=lambda flow: flow.time),
        sorted(_flows(draft, outflows), key=lambda flow: flow.time),
    )


def _flows(draft: Draft, moves: list[tuple[Timing, list[Expression]]]) -> Iterator[ExternalFlow]:
    for (_, end, just_before), parts in moves:
        whole = as_sum(total(parts))
        factors = {column: factor for column, factor in whole.factors.items() if abs(factor) > NOISE}
        # A negative factor is left where a batch's input is split by origin, which is no flow of another kind.
        if (factors or whole.constant) and all(factor > 0 for factor in factors.values()):
            yield ExternalFlow(end - _JUST_BEFORE * just_before, whole.constant, factors, draft.model.most(whole))
