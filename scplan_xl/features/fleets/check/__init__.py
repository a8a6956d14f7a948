"""Fleets, vehicle by vehicle. Goods leave as a trip starts and land as it ends; in a pipe they flow evenly.

A trip is paid in the period in which it leaves. Fixed cost is paid in the first period, for every vehicle of an
own fleet or pipe, and for each contracted one that makes a trip.
"""

from __future__ import annotations

from collections.abc import Iterator

from ....data.case import Case
from ....data.plan.accounts import Item
from ....data.plan.fleets import journeys, paid_vehicles
from ....data.plan.tables import Plan
from ....verify.periods.rule_set import Entry, Movement, RuleSet, expense
from ....verify.verdict import Violation
from . import cargo, trips


def _references(case: Case, plan: Plan) -> Iterator[Violation]:
    return iter(tuple(trips.references(case, plan)) or (*trips.clock(case, plan), *cargo.references(case, plan)))


def _movements(case: Case, plan: Plan) -> Iterator[Movement]:
    for journey in journeys(case.fleets, plan.trips, plan.cargo):
        leaves, lands = journey.moves
        for *_, product, origin, quantity in journey.cargo:
            yield journey.trip.source, product, origin, leaves, -quantity
            yield journey.trip.destination, product, origin, lands, quantity


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    for fleet in case.fleets:
        unpaid = max(0.0, paid_vehicles(fleet, plan.trips) - case.vehicles_paid.get(fleet.name, 0.0))
        yield expense(Item.VEHICLES, fleet.fixed_cost * unpaid, 0)
    for journey in journeys(case.fleets, plan.trips, plan.cargo):
        yield expense(Item.VEHICLES, journey.cost, case.calendar.holding(journey.trip.leaves))


RULE_SET = RuleSet(_references, (trips.shifts, trips.whereabouts, cargo.limits), _movements, _entries)
