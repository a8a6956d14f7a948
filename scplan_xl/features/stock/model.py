"""Closing stock, at the end of each period or each step of its own time scale.

Min ≤ Σ origins closing stock ≤ Max,    and 0 where the site may not carry the product
closing stock of an origin ≥ Origin min
below target ≥ Target − Σ origins closing stock,    at Target penalty
"""

from __future__ import annotations

from collections.abc import Iterator

from ...milp.expressions import Condition
from ...milp.keys import Key
from ...milp.model import Expression, Param, total
from ...planners.periods.builder import ModelBuilder, Value
from .limits import ORIGIN_MIN, least_stock, most_stock
from .records import Level, Stock, StockRule, StockStep


def add_stock(builder: ModelBuilder) -> None:
    for (site, product), rule in builder.case.stock.items():
        for quantity in rule.initial.values():
            builder.note_activity(site, product, quantity, quantity)
        origins, most = builder.reach.origins(site, product), min(rule.room, builder.big_m.in_network(product))
        counted = builder.counted[site, product] = [
            _add_closing_stock(builder, rule, step, origins, most) for step in rule.steps
        ]
        builder.cash.spend(-rule.final_value, total(counted[-1].values()), None)
        for period in builder.calendar.periods:
            # With a time scale, the stock at the periods' ends follows from the balance.
            builder.closing[site, product, period] = {} if rule.scale else counted[period]

    def read(value: Value) -> Iterator[Stock | Level]:
        for (site, product, period), by_origin in builder.closing.items():
            for origin, closing in by_origin.items():
                if (quantity := value(closing)) > 0:
                    yield Stock(site, product, origin, period, quantity)
        for (site, product), counted in builder.counted.items():
            for step, by_origin in enumerate(counted) if builder.case.stock[site, product].scale else ():
                for origin, closing in by_origin.items():
                    if (quantity := value(closing)) > 0:
                        yield Level(site, product, origin, step, quantity)

    builder.readers.append(read)


def _add_closing_stock(
    builder: ModelBuilder, rule: StockRule, step: StockStep, origins: list[str | None], most: float
) -> dict[str | None, Expression]:
    """Adds the stock at the end of one step, with its limits and costs. Returns its variables by origin."""
    model, site, product, period = builder.model, rule.site, rule.product, step.period
    room = min(step.max, most)
    key: Key = {"site": site, "product": product, "period": period}
    by_origin: dict[str | None, Expression] = {}
    for origin in origins:
        by_origin[origin] = model.variable(
            "stock", room, derived=True, site=site, product=product, origin=origin, period=period
        )
    whole = by_origin[origins[0]] if len(origins) == 1 else total(by_origin.values())
    if step.min:
        model.require("min_stock", whole >= model.param(least_stock(builder.case, rule, period, step.min)), **key)
    for origin, least in step.origin_min.items():
        if least:
            row = rule.origin_rows.get((origin, period))
            wanted = model.param(Param(ORIGIN_MIN, least, row, period)) if row else least
            model.require("origin_min", total([by_origin.get(origin, 0)]) >= wanted, **key, origin=origin)
    if step.max < rule.room:
        model.cap("max_stock", whole, most_stock(builder.case, rule, period, step.max), **key)
    elif len(origins) > 1 and model.most(whole) > step.max:  # the stores are the tighter limit
        model.require("max_stock", whole <= step.max, big_m=1, **key)
    if step.target and step.target_penalty:
        below = model.variable("below_target", step.target, derived=True, **key)
        model.require("stock_target", Condition(total((whole, below, -step.target)), ">="), **key)
        builder.below_target[site, product, period] = below
        builder.cash.spend(step.target_penalty, below, None)
    builder.cash.spend(step.holding_cost, whole, step.period)
    return by_origin
