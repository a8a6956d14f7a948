"""Takes the inputs of production from stock:  Σ origins used = Σ Quantity × made."""

from __future__ import annotations

from collections.abc import Iterator

from ...milp.keys import Key
from ...milp.model import Expression, total
from ...planners.periods.builder import ModelBuilder, Value
from .records import Use


def add_inputs(builder: ModelBuilder) -> None:
    uses = {}
    for (site, product, when), needs in builder.needed.items():
        origins = builder.reach.origins(site, product)
        by_origin: dict[str | None, Expression]
        if len(origins) == 1:
            by_origin = {origins[0]: total(needs)}
        else:
            key: Key = {"site": site, "product": product, "period": when if isinstance(when, int) else None}
            by_origin = {origin: builder.model.variable("use", **key, origin=origin) for origin in origins}
            builder.model.require("inputs", total(needs) == total(by_origin.values()), firm=True, **key)
        for origin, used in by_origin.items():
            builder.stock.take(site, product, origin, when, used)
            uses[site, product, origin, when] = used

    def read(value: Value) -> Iterator[Use]:
        return (Use(*key, quantity) for key, used in uses.items() if (quantity := value(used)) > 0)

    builder.readers.append(read)
