"""Holds the decisions of a `periods` plan. Periods are numbers; a row exists only for a positive quantity.

`origin` is None for a product whose origin is not tracked. `slice` is a position in the line's `steps`:
the period, unless the line has Slices or a time scale.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, get_args, get_origin, get_type_hints

from ...features.batches.records import Batch
from ...features.campaigns.records import Changeover
from ...features.demand.records import Delivery
from ...features.disposal.records import Disposal
from ...features.finance.records import Draw
from ...features.fleets.records import Cargo, Trip
from ...features.overtime.records import Overtime
from ...features.prices.records import Price
from ...features.production.records import Make, Run
from ...features.recipes.records import Use
from ...features.stock.records import Level, Stock
from ...features.storage.records import Fill
from ...features.substitutes.records import Substitution
from ...features.supply.records import Purchase
from ...features.transport.records import Shipment


@dataclass(frozen=True)
class Plan:
    opening_modes: Mapping[str, str] = field(default_factory=dict)  # of each campaign line that has modes
    runs: tuple[Run, ...] = ()
    changeovers: tuple[Changeover, ...] = ()
    makes: tuple[Make, ...] = ()
    uses: tuple[Use, ...] = ()
    purchases: tuple[Purchase, ...] = ()
    shipments: tuple[Shipment, ...] = ()
    deliveries: tuple[Delivery, ...] = ()
    stock: tuple[Stock, ...] = ()
    fills: tuple[Fill, ...] = ()
    draws: tuple[Draw, ...] = ()
    batches: tuple[Batch, ...] = ()
    levels: tuple[Level, ...] = ()
    prices: tuple[Price, ...] = ()
    substitutions: tuple[Substitution, ...] = ()
    disposals: tuple[Disposal, ...] = ()
    trips: tuple[Trip, ...] = ()
    cargo: tuple[Cargo, ...] = ()
    overtime: tuple[Overtime, ...] = ()

    def extra_times(self) -> dict[tuple[str, str | None, int], float]:
        """Returns the time worked beyond capacity, by line, mode and slice. Only a campaign line names the mode."""
        return {(row.line, row.mode, row.slice): row.time for row in self.overtime}


# The field of Plan that holds each kind of row.
TABLES: dict[Any, str] = {
    get_args(hint)[0]: name for name, hint in get_type_hints(Plan).items() if get_origin(hint) is tuple
}
