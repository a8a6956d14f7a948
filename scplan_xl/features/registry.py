"""Collects what the features declare."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import NamedTuple

from ..case.limits import Limit
from ..questions.margins.causes import Cause, Changed
from .demand.explain import other_origin, refused_origins
from .finance.explain import no_draw
from .fleets.explain import no_trip
from .locks.explain import added_rules, locked
from .production.explain import cannot_make, no_batch, no_set_up
from .receiving.explain import market_closed
from .sites.explain import site_unused, too_late
from .storage.explain import store_unused, tank_taken
from .supply.explain import no_order, not_on_offer
from .transport.explain import closed_lanes, lane_unused

_NAMES = "basics production campaigns routings overtime recipes batches supply stock storage sites transport fleets demand prices substitutes disposal receiving finance locks opening"  # noqa: E501
LIMITS: list[Limit] = sorted(
    (limit for name in _NAMES.split() for limit in import_module(f"{__package__}.{name}.limits").LIMITS),
    key=lambda limit: limit.role,
)


class Obstacle(NamedTuple):
    rank: int
    explain: Callable[[Changed], Cause | None]


_KINDS = {
    "origin": other_origin,
    "tanks": tank_taken,
    "store_used": store_unused,
    "works": site_unused,
    "set_up": no_set_up,
    "in_mode": no_set_up,
    "runs": no_set_up,
    "lane_used": lane_unused,
    "ships": lane_unused,
    "trips": no_trip,
    "filled": no_trip,
    "delivers": site_unused,
    "batches": no_batch,
    "multiple": no_batch,
    "slice_runs": no_batch,
    "orders": no_order,
    "draws": no_draw,
}
DECISIONS = {kind: Obstacle(rank, explain) for rank, (kind, explain) in enumerate(_KINDS.items())}
DEMAND_BLOCKERS = (locked, added_rules, refused_origins, market_closed)
GOODS_BLOCKERS = (closed_lanes, too_late, not_on_offer, cannot_make)
