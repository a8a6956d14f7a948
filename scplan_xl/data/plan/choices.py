"""Lists a plan's amounts under the names that locks and added rules use."""

from __future__ import annotations

from collections.abc import Iterator

from ...features.locks.records import Choice
from ..case import Case
from ..events.instants import period_of
from .deliveries import all_deliveries
from .events import EventPlan
from .outcome import AnyPlan
from .rates import RatePlan
from .rates_flows import parts
from .tables import Plan
from .totals import totals

_Amounts = Iterator[tuple[Choice, float]]


def choices(case: Case, plan: AnyPlan) -> dict[Choice, float]:
    """Returns the amount of each choice that has one. The plan's rows must name only what the case has."""
    if isinstance(plan, EventPlan):
        return dict(totals(_of_events(case, plan)))
    if isinstance(plan, RatePlan):
        made = ((part.run, part.period, part.quantity) for part in parts(case, plan))
        return dict(totals((Choice("production", p, r.site, r.line, r.mode, r.product), q) for r, p, q in made))
    return dict(totals((*_modes(case, plan), *_production(case, plan), *_trade(case, plan))))


def closing_stock(plan: Plan) -> dict[Choice, float]:
    """Returns the stock at each period's end. Rules may name it, but it follows from the choices and is none."""
    return dict(totals((Choice("stock", s.period, s.site, product=s.product), s.quantity) for s in plan.stock))


def _modes(case: Case, plan: Plan) -> _Amounts:
    for name, opening in plan.opening_modes.items():
        changes = sorted((change for change in plan.changeovers if change.line == name), key=lambda c: c.slice)
        for period, last in case.lines[name].last_steps.items():
            begun = [change for change in changes if change.slice <= last]
            if not begun or begun[-1].last_slice <= last:
                yield Choice("mode", period, line=name, mode=begun[-1].new if begun else opening), 1.0


def _production(case: Case, plan: Plan) -> _Amounts:
    for make in plan.makes:
        yield Choice("production", make.period, make.site, make.line, make.mode, make.product), make.quantity
    for batch in plan.batches:
        line = case.lines[batch.line]
        for product, share, after in case.tasks[batch.line, batch.task].outputs:
            period = case.calendar.holding(line.steps[batch.slice].start + after)
            yield Choice("production", period, line.site, line.name, batch.task, product), share * batch.quantity


def _trade(case: Case, plan: Plan) -> _Amounts:
    for site, product, supplier, period, quantity in plan.purchases:
        yield Choice("purchase", period, site, product=product, supplier=supplier), quantity
    for lane, product, _, period, quantity in plan.shipments:
        yield Choice("shipment", period, lane.source, product=product, to=lane.destination, lane=lane.name), quantity
    trips = {trip[:3]: trip for trip in plan.trips}
    for load in plan.cargo:
        trip, period = trips[load[:3]], case.calendar.holding(load.leaves)
        choice = Choice("shipment", period, trip.source, product=load.product, to=trip.destination, fleet=trip.fleet)
        yield choice, load.quantity
    for position, origin, period, quantity in all_deliveries(case, plan):
        row = case.demand[position]
        yield Choice("sales", period, row.site, product=row.product, customer=row.customer, origin=origin), quantity
    for loan, period, amount in plan.draws:
        yield Choice("loan", period, loan=loan), amount


def _of_events(case: Case, plan: EventPlan) -> _Amounts:
    def choice(kind: str, time: float, site: str | None = None, **names: str | None) -> Choice:
        return Choice(kind, period_of(case.calendar, time), site, **names)

    for line, mode, start, _, made in plan.runs:
        for product, quantity in made.items():
            yield choice("production", start, case.lines[line].site, line=line, mode=mode, product=product), quantity
    for site, product, supplier, time, quantity in plan.purchases:
        yield choice("purchase", time, site, product=product, supplier=supplier), quantity
    for lane, time, load in plan.shipments:
        for product, quantity in load.items():
            yield choice("shipment", time, lane.source, product=product, to=lane.destination, lane=lane.name), quantity
    for site, time, sold in plan.deliveries:
        for position, quantity in sold.items():
            row = case.demand[position]
            yield choice("sales", time, site, product=row.product, customer=row.customer), quantity
    for loan, time, amount in plan.draws:
        yield choice("loan", time, loan=loan), amount
