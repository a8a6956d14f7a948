"""A site that can only sell or keep a product gains none of it unless a whole vehicle calls. In each period:

    Σ landed by vehicles − Σ taken on by vehicles ≤ most it can sell and keep × loaded vehicles that arrive

This valid inequality keeps the relaxation from serving each small customer with a fraction of a vehicle.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from ....data.plan.totals import totals
from ....milp.model import Expression, total
from ....planners.periods.builder import ModelBuilder
from ..records import Leg
from .loading import VehicleGroup

_Call = tuple[str, str, int]  # site, product, period


def add_visits(builder: ModelBuilder, groups: Iterable[tuple[Leg, VehicleGroup]]) -> None:
    case, model = builder.case, builder.model
    gained: dict[_Call, list[Expression]] = defaultdict(list)
    calling: dict[_Call, dict[Expression, float]] = defaultdict(dict)  # vehicles, and the most that they can land
    for (route, leaves, ends, _), group in groups:
        loads = (pair for hold in group.fillings for filling in hold for pair in filling.loads.items())
        for (product, _), load in loads:
            call = route.destination, product, case.calendar.holding(ends)
            gained[route.source, product, case.calendar.holding(leaves)].append(-load)
            gained[call].append(load)
            calling[call][group.vehicles] = model.most(load)
    wanted = totals(
        ((row.site, product, period), each * row.quantity)
        for row in (case.demand if calling else ())
        for product, each in row.goods.items()
        for period in case.delivery_periods(row)
    )
    piped = (site for fleet in case.fleets if fleet.is_pipe for ends in fleet.routes for site in ends)
    passing_on = {*case.scaled_sites, *piped, *(lane.source for lane, _ in case.lanes)}
    used = {*builder.reach.inputs, *case.markets.disposable}
    for call, vehicles in calling.items():
        most = wanted.get(call, 0.0) + builder.big_m.closing_stock(*call)
        if call[0] not in passing_on and call[:2] not in used and 0 < most < max(vehicles.values()):
            within = total(gained[call]) <= most * total(vehicles)
            model.require("visit", within, tightening=True, site=call[0], product=call[1], period=call[2])
