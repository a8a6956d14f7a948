"""Disposal:  Σ over origins of what is disposed of ≤ Max,  at Unit cost − Salvage price, paid in the same period."""

from __future__ import annotations

from collections.abc import Iterator

from ...milp.keys import Key
from ...milp.model import Expression, Param, total
from ...planners.periods.builder import ModelBuilder, Value
from .limits import MAX
from .records import Disposal


def add_disposal(builder: ModelBuilder) -> None:
    model = builder.model
    disposed: dict[tuple[str, str, str | None, int], Expression] = {}
    for (site, product, period), option in builder.case.markets.disposal.items():
        most = min(option.max, builder.big_m.in_network(product))
        key: Key = {"site": site, "product": product, "period": period}
        origins = builder.reach.origins(site, product)
        by_origin = {origin: model.variable("dispose", most, derived=True, **key, origin=origin) for origin in origins}
        for origin, part in by_origin.items():
            disposed[site, product, origin, period] = part
            builder.stock.take(site, product, origin, period, part)
        whole = total(by_origin.values())
        builder.cash.spend(option.unit_cost, whole, period)
        model.cap("max_disposal", whole, Param(MAX, option.max, option.row, period), **key)

    def read(value: Value) -> Iterator[Disposal]:
        return (Disposal(*key, quantity) for key, part in disposed.items() if (quantity := value(part)) > 0)

    builder.readers.append(read)
