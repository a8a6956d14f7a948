"""Backlog as a queue, for the rows of a market that differ only in period, Quantity and Min.

    open at a period's end = open before + due in the period − delivered ≥ 0,    at Backlog cost × Length
    delivered in a period ≥ Min of its row
    short = open at the end of the last period in which the rows can be delivered,    at Shortage cost

The model then grows with the periods and not with their square. Such rows earn and cost the same whichever of them
gets a delivery, so a plan gives each its Min and allots the rest first in, first out.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

from ....data.case import Case
from ....milp.expressions import balanced
from ....milp.keys import Key
from ....milp.model import NOISE, Expression, Variable, total
from ....planners.formulation import Queue
from ....planners.periods.builder import ModelBuilder
from ..limits import firm_demand
from ..records import Demand

_Source = TypeVar("_Source")


def least_on_time(case: Case, row: Demand) -> float:
    """Returns what the row must get on time: its Min, or all of it where the cost objective allows no less."""
    must_be_met = case.settings.objective == "cost" and row.shortage_cost is None
    return row.quantity if must_be_met and case.backlog_cost(row, row.period) is None else row.min


def market_key(row: Demand) -> Key:
    return {"site": row.site, "product": row.product, "customer": row.customer}


def require_on_time(builder: ModelBuilder, row: Demand, delivered: Iterable[Expression]) -> None:
    """Requires that these deliveries, made in the row's own period, bring what it must get then."""
    if least := least_on_time(builder.case, row):
        wanted = least if row.opening_backlog else builder.model.param(firm_demand(builder.case, row, least))
        builder.model.require("min_demand", total(delivered) >= wanted, **market_key(row), period=row.period)


def find_queues(case: Case, positions: Iterable[int]) -> list[list[int]]:
    """Groups the rows that a queue would model with fewer variables. Each group lists its oldest row first."""
    priced = {case.demand[market[0].demand[0]].market for market in case.markets.prices}
    groups: dict[Hashable, list[int]] = defaultdict(list)
    with_min = set()
    for position in positions:
        row = case.demand[position]
        if not row.quantity or row.curve or row.min > row.quantity or row.market in priced:
            continue
        quoted = case.markets.quoted.get(row.market)
        if quoted and case.markets.priced_by(case.demand, position, row.period) != quoted[row.period]:
            continue
        price = None if quoted else row.price  # at delivery, it depends on the period alone
        terms = row.market, case.delivery_periods(row).stop, price, row.shortage_cost, row.substitutes
        if least_on_time(case, row):
            if (terms, row.period) in with_min:  # each Min keeps a constraint of its own, for Why no plan to find
                continue
            with_min.add((terms, row.period))
        groups[terms].append(position)

    def age(position: int) -> tuple[int, bool]:
        return case.demand[position].period, not case.demand[position].opening_backlog

    def saves_variables(group: list[int]) -> bool:
        waits = [len(case.delivery_periods(case.demand[position])) for position in group]
        return max(waits) > 1 and sum(waits) > 2 * max(waits)

    return [sorted(group, key=age) for group in groups.values() if len(group) > 2 and saves_variables(group)]


def due_by_period(case: Case, positions: Sequence[int]) -> dict[int, float]:
    """Returns the quantity that falls due in each period in which the queue can be served."""
    due = dict.fromkeys(case.delivery_periods(case.demand[positions[0]]), 0.0)
    for position in positions:
        due[case.demand[position].period] += case.demand[position].quantity
    return due


def add_queue(builder: ModelBuilder, positions: Sequence[int], delivered: Mapping[int, list[Variable]]) -> None:
    """Adds the open backlog of these rows, given their delivery variables by period."""
    case, model = builder.case, builder.model
    first = case.demand[positions[0]]
    key = market_key(first)
    backlog: dict[int, int] = {}
    before: Expression = 0.0
    so_far = 0.0
    for period, due in due_by_period(case, positions).items():
        so_far += due
        after = model.variable("open_backlog", so_far, **key, period=period)
        model.require("backlog", balanced((after, *delivered[period]), (before, due)), **key, period=period)
        builder.cash.spend((case.backlog_cost(first, period) or 0) * case.calendar.lengths[period], after, None)
        before, backlog[period] = after, after.column
    builder.cash.spend(first.shortage_cost or 0, before, None)
    for row in (case.demand[position] for position in positions):
        require_on_time(builder, row, delivered[row.period])
    columns = {period: [part.column for part in parts] for period, parts in delivered.items()}
    builder.queues.append(Queue(positions, columns, backlog))


def allot(
    case: Case, positions: Sequence[int], delivered: Mapping[int, Collection[tuple[_Source, float]]]
) -> Iterator[tuple[int, _Source, int, float]]:
    """Shares out a queue's deliveries, which come by period and source. Yields position, source, period, quantity.

    More than is due goes to the newest row, where the verifier will find it.
    """
    coming = deque(positions)
    waiting: deque[tuple[int, float]] = deque()  # each row with what it still lacks
    newest = positions[0]
    for period, parts in delivered.items():
        firm = None
        while coming and (row := case.demand[coming[0]]).period <= period:
            newest, least = coming.popleft(), least_on_time(case, row)
            if least:
                firm = newest, least
            if row.quantity > least:
                waiting.append((newest, row.quantity - least))
        if firm:
            waiting.appendleft(firm)
        for source, quantity in parts:
            shares: dict[int, float] = {}
            left = quantity
            while left:
                position, lacking = waiting.popleft() if waiting else (newest, left)
                noise = NOISE * case.demand[position].quantity  # rounding error, which makes no row late or short
                share = left if left <= lacking + noise else lacking
                if lacking - share > noise:
                    waiting.appendleft((position, lacking - share))
                shares[position] = shares.get(position, 0.0) + share
                left -= share
            yield from ((position, source, period, share) for position, share in shares.items())
