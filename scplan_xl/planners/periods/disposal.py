"""Disposal:  Σ origins disposed of ≤ Max,  at Unit cost − Salvage price, paid in its period."""

from __future__ import annotations

from collections.abc import Iterator

from ...features.disposal.limits import MAX
from ...plan.markets import Disposal
from ...solving.keys import Key
from ...solving.model import Expression, Param, total
from .draft import Draft, Value


def add_disposal(draft: Draft) -> None:
    model = draft.model
    disposed: dict[tuple[str, str, str | None, int], Expression] = {}
    for (site, product, period), outlet in draft.case.markets.disposal.items():
        most = min(outlet.max, draft.limits.goods(product))
        key: Key = {"site": site, "product": product, "period": period}
        origins = draft.reach.origins(site, product)
        by_origin = {origin: model.variable("dispose", most, derived=True, **key, origin=origin) for origin in origins}
        for origin, part in by_origin.items():
            disposed[site, product, origin, period] = part
            draft.stock.take(site, product, origin, period, part)
        whole = total(by_origin.values())
        draft.cash.spend(outlet.unit_cost, whole, period)
        model.cap("max_disposal", whole, Param(MAX, outlet.max, outlet.row, period), **key)

    def read(value: Value) -> Iterator[Disposal]:
        return (Disposal(*key, quantity) for key, part in disposed.items() if (quantity := value(part)) > 0)

    draft.readers.append(read)
