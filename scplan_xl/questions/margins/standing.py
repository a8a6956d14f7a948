"""A verified plan together with its model, its limits and the directions in which it can move."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...case.case import Case
from ...case.records.markets import Demand
from ...plan.outcome import Outcome
from ...report.build import figures_of
from ...solving.bilinear.local import at_prices
from ...solving.loaded import LoadedModel
from ...solving.matrix import Floats
from ..source import Source
from ..trials import OutOfTime
from .cone import Cone, NotBest
from .limits import limits
from .limits.limit import Limit
from .models import Build, Built, Outlets, builder
from .slopes import slopes

_MORE_DEMAND = 1e-4
_CRUMB = 1e-6  # of a demand


class Shortfall(NamedTuple):
    position: int  # in Case.demand
    demand: Demand  # at the plan's price
    late: bool  # else never delivered
    quantity: float


def shortfalls(case: Case, outcome: Outcome) -> list[Shortfall]:
    """Those that lose the most sales first, and late ones last."""
    rows = [(row.demand, row.late, row.short) for row in figures_of(case, outcome).served]
    listed = [
        Shortfall(position, demand, late, quantity)
        for position, (demand, *quantities) in enumerate(rows)
        for late, quantity in zip((True, False), quantities, strict=True)
        if quantity > _CRUMB * demand.quantity
    ]
    return sorted(listed, key=lambda found: (found.late, -found.quantity * found.demand.price, -found.quantity))


@dataclass(frozen=True)
class Standing:
    source: Source
    case: Case
    build: Build
    built: Built
    values: Floats
    outlets: Outlets
    limits: list[Limit]
    cone: Cone

    @property
    def in_money(self) -> bool:
        return self.built.aim in ("profit", "cost", "revenue")


def standing(
    source: Source, case: Case, outcome: Outcome, short: list[Shortfall], over: Callable[[], bool]
) -> Standing:
    """Raises OutOfTime, and NotBest if the plan's linear program cannot be solved."""
    assert outcome.plan is not None
    build = builder(case, outcome, over)
    # Planners derive upper limits from demand. With a shade more of it, none of those is tight.
    roomy = replace(case, demand=tuple(replace(row, quantity=row.quantity * (1 + _MORE_DEMAND)) for row in case.demand))
    values = np.array(outcome.values) if len(outcome.values) else _polished(build(case), None, over)
    base = build(roomy)
    if len(base.kinds) != len(values):
        roomy, base = case, build(case)
    if len(base.kinds) != len(values):
        raise NotBest
    found, outlets = limits(source, case, outcome.plan), base.outlets(values)
    positions = [shortfall.position for shortfall in short if not shortfall.late]
    positions += [position for position, row in enumerate(case.demand) if row.curve]  # whose price may fall

    def cone() -> Cone:
        return Cone(base, values, outlets, found, slopes(build, roomy, base, values, found), positions, over)

    try:
        directions = cone()
    except NotBest:
        values = _polished(build(case), values, over)
        directions = cone()
    return Standing(source, case, build, base, values, outlets, found, directions)


def _polished(built: Built, values: Floats | None, over: Callable[[], bool]) -> Floats:
    matrix = built.matrix
    if values is not None:
        matrix = matrix.fixing(matrix.integers, values)
        matrix = at_prices(matrix, values) if matrix.relations else matrix
    best = LoadedModel(matrix, over).optimum() if len(matrix.lower) else np.zeros(0)
    if best is None:
        raise OutOfTime if over() else NotBest
    return best
