"""Follows the goods at each site of an `events` plan, instant by instant."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ..case import Case
from ..events.instants import same_instant
from .events import EventPlan

_TRACE = 1e-9  # as a share of all that passes through


class Wait(NamedTuple):
    """Describes a time during which a site holds the same quantity of a product."""

    site: str
    product: str
    start: float
    end: float
    quantity: float


@dataclass
class Instant:
    time: float
    given: float = 0.0
    bought: float = 0.0
    taken: float = 0.0
    left: float = 0.0  # the stock after this instant


def _moves(case: Case, plan: EventPlan) -> Iterator[tuple[str, str, Instant]]:
    for run in plan.runs:
        site = case.lines[run.line].site
        for product, made in run.made.items():
            yield site, product, Instant(run.end, given=made)
            for other, each in case.recipe(product, site, run.line).items():
                move = Instant(run.start, taken=each * made) if each > 0 else Instant(run.end, given=-each * made)
                yield site, other, move
    for purchase in plan.purchases:
        yield purchase.site, purchase.product, Instant(purchase.time, bought=purchase.quantity)
    for lane, time, load in plan.shipments:
        for product, quantity in load.items():
            yield lane.source, product, Instant(time, taken=quantity)
            yield lane.destination, product, Instant(time + case.lanes[lane, 0].time, given=quantity)
    for site, time, sold in plan.deliveries:
        for position, quantity in sold.items():
            yield site, case.demand[position].product, Instant(time, taken=quantity)


def timelines(case: Case, plan: EventPlan) -> dict[tuple[str, str], list[Instant]]:
    """Returns the instants at which goods move, in order, by site and product."""
    found: dict[tuple[str, str], list[Instant]] = defaultdict(list)
    for site, product, move in sorted(_moves(case, plan), key=lambda entry: entry[2].time):
        instants = found[site, product]
        if not instants or not same_instant(case.calendar, instants[-1].time, move.time):
            instants.append(Instant(move.time, left=instants[-1].left if instants else 0.0))
        instant = instants[-1]
        instant.given += move.given
        instant.bought += move.bought
        instant.taken += move.taken
        instant.left += move.given + move.bought - move.taken
    return found


def waits(case: Case, plan: EventPlan) -> Iterator[Wait]:
    if not case.settings.goods_may_wait:
        return
    for (site, product), instants in timelines(case, plan).items():
        trace = _TRACE * sum(instant.taken for instant in instants)
        for instant, following in pairwise(instants):
            if instant.left > trace:
                yield Wait(site, product, instant.time, following.time, instant.left)
