"""Sales, backlog and shortage, for each row of demand. What is wanted is Quantity, or follows from the price.

    delivered = of the product itself + Σ of each substitute / its Quantity
    Σ delivered ≤ wanted,    delivered in its own period ≥ Min
    open at a period's end = wanted − delivered so far,    short = wanted − Σ delivered

A customer with a single origin chooses one:  delivered of an origin ≤ Quantity × chosen,  Σ chosen = 1.
Rows that wait on equal terms share their variables: see `backlog`.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from operator import itemgetter

from ....milp.decisions import Decision, Stage
from ....milp.model import Expression, Variable, total
from ....planners.periods.builder import ModelBuilder, Value
from ....planners.periods.cuts.cover import reformulated_products
from ...prices.model import Prices
from ...substitutes.records import Substitute, Substitution
from ..records import Delivery, Demand, Market
from .backlog import add_queue, allot, due_by_period, find_queues, market_key, require_on_time

# By product, origin and period, in the unit of the product that is wanted.
_Deliveries = dict[tuple[str, str | None, int], Expression]
_Sources = list[tuple[str, str | None]]  # each product and origin that can meet a demand


def add_demand(builder: ModelBuilder) -> None:
    case = builder.case
    prices = Prices(builder)
    queues = find_queues(case, _may_queue(builder))
    queued = {position for positions in queues for position in positions}
    known: dict[tuple[Market, tuple[Substitute, ...]], _Sources] = {}

    def sources(position: int) -> _Sources:
        row = case.demand[position]
        if (key := (row.market, row.substitutes)) not in known:
            known[key] = [
                (product, origin) for product in row.goods for origin in _accepted_origins(builder, row, product)
            ]
        return known[key]

    rows = {at: _add_row(builder, prices, at, sources(at)) for at in range(len(case.demand)) if at not in queued}
    served = [_serve_queue(builder, prices, positions, sources(positions[0])) for positions in queues]
    prices.pool()
    single_sourced: dict[Market, list[tuple[Demand, _Deliveries]]] = defaultdict(list)
    for position, delivered in rows.items():
        if case.customer((row := case.demand[position]).customer).single_origin:
            single_sourced[row.market].append((row, delivered))
    for market in single_sourced.values():
        _add_single_origin(builder, market)

    def read(value: Value) -> Iterator[Delivery | Substitution]:
        found = [
            (position, (product, origin), period, quantity)
            for position, delivered in rows.items()
            for (product, origin, period), part in delivered.items()
            if (quantity := value(part)) > 0
        ]
        for positions, delivered in zip(queues, served, strict=True):
            by_period = defaultdict(list)
            for (product, origin, period), part in delivered.items():
                if (quantity := value(part)) > 0:
                    by_period[period].append(((product, origin), quantity))
            found += allot(case, positions, by_period)
        for position, (product, origin), period, quantity in sorted(found, key=itemgetter(0)):
            if product == (row := case.demand[position]).product:
                yield Delivery(position, origin, period, quantity)
            else:
                yield Substitution(position, product, origin, period, quantity * row.goods[product])

    builder.readers.append(read)


def _may_queue(builder: ModelBuilder) -> Iterator[int]:
    """Yields the rows that may be late, except those whose own variables tighten the relaxation."""
    case, reformulated = builder.case, reformulated_products(builder)
    late = {pair for pair, rule in case.stock.items() if any(cost is not None for cost in rule.backlog_cost)}
    for position, row in enumerate(case.demand):
        customer = case.customer(row.customer)
        waits = customer.backlog_cost is not None or (row.site, row.product) in late
        if waits and row.product not in reformulated and not customer.single_origin:
            yield position


def _serve_queue(builder: ModelBuilder, prices: Prices, positions: list[int], sources: _Sources) -> _Deliveries:
    """Adds the deliveries, revenue and backlog of rows that share a queue."""
    delivered: _Deliveries = {}
    by_period: dict[int, list[Variable]] = {}
    so_far = 0.0
    for period, due in due_by_period(builder.case, positions).items():
        so_far += due
        by_period[period] = []
        for product, origin in sources:
            part = delivered[product, origin, period] = _deliver(builder, positions[0], product, origin, period, so_far)
            by_period[period].append(part)
    prices.sell(positions[0], so_far, by_period)
    add_queue(builder, positions, by_period)
    return delivered


def _accepted_origins(builder: ModelBuilder, row: Demand, product: str) -> list[str | None]:
    accepted = builder.case.customer(row.customer).origins
    return [origin for origin in builder.reach.origins(row.site, product) if not accepted or origin in accepted]


def _add_row(builder: ModelBuilder, prices: Prices, position: int, sources: _Sources) -> _Deliveries:
    """Adds the deliveries, revenue, backlog cost and shortage cost of a row that is in no queue."""
    case, model = builder.case, builder.model
    row = case.demand[position]
    if not row.quantity and not row.min:
        return {}
    wanted = prices.wanted(position)
    periods = case.delivery_periods(row)
    waiting = [(case.backlog_cost(row, period) or 0) * builder.calendar.lengths[period] for period in periods]

    # All demand is charged as if it were never delivered. A delivery is credited with the costs that it avoids.
    saved = sum(waiting) + (row.shortage_cost or 0)
    builder.cash.spend(saved, wanted, None)
    delivered: _Deliveries = {}
    by_period: dict[int, list[Variable]] = defaultdict(list)
    for period, wait in zip(periods, waiting, strict=True):
        for product, origin in sources:
            part = _deliver(builder, position, product, origin, period, row.quantity)
            delivered[product, origin, period] = part
            by_period[period].append(part)
            builder.cash.spend(-saved, part, None)
        saved -= wait
    if len(delivered) > 1 or row.curve:
        model.require("demand", total(delivered.values()) <= wanted, **market_key(row), period=row.period)
    prices.sell(position, wanted, by_period)
    require_on_time(builder, row, by_period.get(row.period, ()))
    return delivered


def _deliver(
    builder: ModelBuilder, position: int, product: str, origin: str | None, period: int, most: float
) -> Variable:
    """Adds and posts one delivery, of the row's product or a substitute, in the wanted product's unit."""
    row = builder.case.demand[position]
    other = None if product == row.product else row.substitute(product)
    kind = "substitute" if other else "deliver"
    part = builder.model.variable(
        kind, most, site=row.site, product=product, origin=origin, period=period, demand=position
    )
    for when, share in builder.case.handovers(row, period):
        each = share * other.quantity if other else share
        builder.stock.take(row.site, product, origin, when, part if each == 1 else each * part)
    if other:
        builder.substituted.append(part)
        builder.cash.spend(other.penalty, part, None)
    else:
        builder.delivered[product, period].append(part)
    builder.note_choice(part, "sales", period, site=row.site, product=row.product, customer=row.customer, origin=origin)
    builder.deliveries.append((row, period, part))
    return part


def _add_single_origin(builder: ModelBuilder, rows: list[tuple[Demand, _Deliveries]]) -> None:
    """Makes the rows of one market take all their deliveries from one origin."""
    first = rows[0][0]
    origins = list(
        dict.fromkeys(origin for product in first.goods for origin in _accepted_origins(builder, first, product))
    )
    if len(origins) < 2:
        return
    decision = Decision(Stage.SOURCING, None, first.site, tuple(first.goods))
    model, key = builder.model, market_key(first)
    chosen = {origin: model.integer("origin", decision, **key, origin=origin) for origin in origins}
    model.require("single_origin", total(chosen.values()) == 1, firm=True, **key)
    model.structure.choice(list(chosen.values()))
    for row, delivered in rows:
        for origin in origins if delivered else ():
            parts = total(part for (_, of, _), part in delivered.items() if of == origin)
            model.switch("chosen_origin", parts, row.quantity, chosen[origin], **key, origin=origin, period=row.period)
