"""Tells Why short how a lane can stand in the way of a delivery."""

from __future__ import annotations

from collections.abc import Iterator

from ...analysis.sensitivity.causes import BlockingDecision, Cause, cleared
from ...analysis.sensitivity.network import NO_MINIMUM, Network, spelled_time
from ...analysis.source import Place
from ...data.limits import LANE, filled_in
from ...report.numbers import spell
from ...report.words import during, money
from .limits import NAME
from .records import LaneKey


def lane_name(key: LaneKey) -> str:
    names = zip(("From", "To", "Product", "Lane"), key, strict=True)
    return filled_in(NAME, {column: name for column, name in names if name})


def lane_unused(blocking: BlockingDecision) -> Cause | None:
    key = blocking.key
    lane = blocking.case.lanes[LaneKey(key["site"], key["to"], key["carries"], key["lane"]), key.get("period", 0)]
    if not (lane.min or lane.fixed_cost):
        return None
    case, name = blocking.case, lane_name(lane.key)
    source, destination, product, label = lane.key
    cells = blocking.cells("Lanes", "Min", "Fixed cost", From=source, To=destination, Product=product, Lane=label)
    cells.sort(key=lambda cell: cell.place != Place.of(lane.row, "Min" if lane.min else "Fixed cost"))
    why = f"takes no less than {spell(lane.min)}" if lane.min else f"costs {money(case, lane.fixed_cost)} to use"
    says = f"{name} is not used{blocking.when}, and {why}"
    return blocking.cause(LANE, says, f"no minimum load or fixed cost on {name}", cells, blocking.quantity < lane.min)


def closed_lanes(network: Network, site: str, product: str, period: int) -> Iterator[Cause]:
    case, when = network.case, during(network.case, period)
    lanes = [lane for lane in network.into[site] if lane.key.product in (None, product)]
    for key in dict.fromkeys(lane.key for lane in lanes):
        name, names = lane_name(key), {"From": key.source, "To": site, "Product": key.product, "Lane": key.name}
        landing = [lane for lane in lanes if lane.key == key and network.lands(lane) == period]
        for lane in landing:
            if not lane.max:
                says = f"{name} is closed {during(case, lane.period)}"
                cells = network.cells("Lanes", "Max", lane.period, **names)
                yield Cause(LANE, says, Place.of(lane.row, "Max"), f"{name} open", network.raised(cells), subject=name)
            elif lane.min:
                says = f"{name} takes no less than {spell(lane.min)}"
                cells = network.cells("Lanes", "Min", lane.period, **names)
                lifted = f"{NO_MINIMUM} on {name}"
                yield Cause(LANE, says, Place.of(lane.row, "Min"), lifted, cleared(cells), subject=name)
        leaving = case.lanes.get((key, period))
        if leaving and leaving.time and (not landing or case.settings.planner == "events"):
            says = f"{name} takes {spelled_time(case, leaving.time)}{', which is too long' * (not landing)}"
            changes = cleared(network.source.cells("Lanes", "Time", **names))
            yield Cause(LANE, says, Place.of(leaving.row, "Time"), f"no travel time on {name}", changes, subject=name)
        elif not landing and (cells := network.source.cells("Lanes", "Calendar", **names)):
            says = f"{name} is closed {when}"
            yield Cause(LANE, says, cells[0].place, f"{name} always open", cleared(cells), subject=name)
