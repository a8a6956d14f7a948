"""Adds the inventory balances, which close the stock ledger. For each site, product and origin:

    closing stock = closing stock before + all that comes in − all that goes out      in each step of the stock

Where goods move at times of their own, they are also followed within each step:

    closing stock before + all that has come in so far − all that has gone out ≥ 0

There, what goes out by period leaves at the period's end. What comes in by period is there from its start,
or flows in evenly if time scales meet at the site. Only the times of these very goods are looked at, so no
grid is finer than it has to be.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping, Sequence

from ...data.timing import Timing, When, at, by, over
from ...milp.expressions import balanced
from ...milp.keys import Key
from ...milp.model import Expression, total
from .builder import ModelBuilder
from .ledgers import Goods

_Moves = Mapping[When, list[Expression]]
# A time, and whether the instants at that time have happened.
_Moment = tuple[float, bool]
_MOST_TERMS = 40  # in one constraint; past this, a variable stands for the stock so far


def add_balance(builder: ModelBuilder) -> None:
    ledger = builder.stock
    builder.model.structure.stock_kinds |= {"stock", "on_hand"}
    stocked = [(*pair, origin) for pair, counted in builder.counted.items() for origin in counted[0]]
    for goods in dict.fromkeys((*ledger.coming, *ledger.going, *stocked)):
        site, product, origin = goods
        coming, going = ledger.coming.get(goods, {}), ledger.going.get(goods, {})
        steps = builder.case.stock_steps(site, product)
        counted = builder.counted.get((site, product))
        closing = [by_origin.get(origin, 0) for by_origin in counted] if counted else [0] * len(steps.names)
        rule = builder.case.stock.get((site, product))
        initial = rule.initial.items() if rule else ()
        opening = sum(quantity for made_at, quantity in initial if builder.case.origin(product, made_at) == origin)
        with builder.model.structure.balancing(product):
            if steps is builder.calendar and all(isinstance(when, int) for when in (*coming, *going)):
                _by_period(builder, goods, opening, closing, coming, going)
            else:
                _by_moment(builder, goods, opening, closing, coming, going)


def _by_period(
    builder: ModelBuilder, goods: Goods, opening: float, closing: Sequence[Expression], coming: _Moves, going: _Moves
) -> None:
    """Adds one balance for each period, for goods that move only by period."""
    model, (site, product, origin) = builder.model, goods
    for period, (before, after) in enumerate(zip((opening, *closing), closing, strict=False)):
        if period in coming or period in going or not (isinstance(after, int) and period):
            came, went = (before, *coming.get(period, ())), (after, *going.get(period, ()))
            model.require("balance", balanced(came, went), site=site, product=product, origin=origin, period=period)


def _by_moment(
    builder: ModelBuilder, goods: Goods, opening: float, closing: Sequence[Expression], coming: _Moves, going: _Moves
) -> None:
    """Adds a balance at each step's end, and keeps stock from going negative at the moments between."""
    model, periods, (site, product, origin) = builder.model, builder.calendar.edges, goods
    evenly = site in builder.case.scaled_sites

    def inward(period: int) -> Timing:
        return over(*periods[period : period + 2]) if evenly else at(periods[period])

    inflows = [(inward(when) if isinstance(when, int) else when, total(parts)) for when, parts in coming.items()]
    outflows = [
        (by(periods[when + 1]) if isinstance(when, int) else when, total(parts)) for when, parts in going.items()
    ]
    counts = _ends(builder.case.stock_steps(site, product).edges)
    period_ends = _ends(periods) if (site, product) in builder.case.stock else {}
    moving = {time for timing, _ in (*inflows, *outflows) for time in (timing.start, timing.end)}
    times = sorted(moving.union(time for time, _ in (*counts, *period_ends)))
    came, went = _accrued(inflows, times), _accrued(outflows, times)

    stock: list[Expression] = [opening]
    unchecked = False  # goods have gone out since the stock was last known to be there
    for moment in sorted({*came, *went, *counts, *period_ends}):
        key: Key = {"site": site, "product": product, "origin": origin, "time": moment[0]}
        if unchecked and moment in came:
            if len(stock) > _MOST_TERMS:
                so_far, stock = stock, [model.variable("on_hand", **key)]
                model.require("balance", total(so_far) - stock[0] == 0, **key)
            else:
                model.require("on_hand", total(stock) >= 0, **key)
            unchecked = False
        stock += [*came.get(moment, ()), *(-part for part in went.get(moment, ()))]
        unchecked = unchecked or moment in went
        if moment in counts:
            model.require("balance", total(stock) - closing[counts[moment]] == 0, **key)
            stock, unchecked = [closing[counts[moment]]], False
        if moment in period_ends:
            builder.closing.setdefault((site, product, period_ends[moment]), {})[origin] = total(stock)


def _ends(edges: Sequence[float]) -> dict[_Moment, int]:
    """Numbers the steps by their last moment. What lands at a boundary is in the next step, if there is one."""
    return {(end, end == edges[-1]): step for step, end in enumerate(edges[1:])}


def _accrued(moves: Sequence[tuple[Timing, Expression]], times: list[float]) -> dict[_Moment, list[Expression]]:
    """Returns, for each moment, the quantities that have moved since the moment before."""
    accrued: dict[_Moment, list[Expression]] = defaultdict(list)
    for (start, end, just_before), quantity in moves:
        if start == end:
            accrued[end, not just_before].append(quantity)
        for index in range(bisect_left(times, start), bisect_left(times, end)):
            accrued[times[index + 1], False].append((times[index + 1] - times[index]) / (end - start) * quantity)
    return accrued
