"""Carries stock, and goods on their way, over to the next plan."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping

from ...analysis.rolling.next_input import NextInput, put
from ...analysis.rolling.state import TRACE, RollState
from ...data.plan.fleets import journeys
from ...data.plan.totals import totals
from ...data.schema.columns import OTHER_ORIGIN
from ...data.timing import Timing, When, at, over

_Goods = tuple[str, str, str | None]  # site, product, origin
_Coming = Iterator[tuple[_Goods, When, float]]


def carry_goods(rows: NextInput, state: RollState) -> None:
    stock = totals((row[:3], row.quantity) for row in state.plan.stock if row.period == state.count - 1)
    coming = [*_ordered_and_shipped(state), *_in_the_making(state), *_on_board(state)]
    for goods, quantity in _handed_over_early_or_late(state).items():
        if goods[:2] in state.case.stock:
            stock[goods] = max(0.0, stock[goods] + quantity)
        elif quantity > 0:
            coming.append((goods, at(state.now), quantity))
    set_opening_stock(rows, stock)
    for ((site, product, origin), period, lands, lasts), quantity in _by_period(state, coming).items():
        if quantity > TRACE:
            names = {"Site": site, "Product": product, "Period": state.case.calendar.names[period], "Origin": origin}
            rows.add("In transit", names | {"Quantity": quantity, "Lands": lands, "Over": lasts or None})


def set_opening_stock(rows: NextInput, stock: Mapping[_Goods, float]) -> None:
    general = defaultdict(list)
    for row in sorted(rows.named("Stock", Period=None), key=lambda row: not row.get("Initial")):
        general[row["Site"], row["Product"]].append(row)
        if "Initial" in row:
            put(row, "Initial", 0.0)
    for (site, product, origin), quantity in stock.items():
        if abs(quantity) > TRACE:
            fitting = [row for row in general[site, product] if origin in (None, row.get("Origin", OTHER_ORIGIN))]
            for row in fitting or [rows.add("Stock", {"Site": site, "Product": product, "Origin": origin})]:
                # Rows that repeat each other must stay alike.
                if not fitting or row.get("Origin") == fitting[0].get("Origin"):
                    put(row, "Initial", quantity)


def _ordered_and_shipped(state: RollState) -> _Coming:
    case = state.case
    for site, product, supplier, period, quantity in state.plan.purchases:
        offer = case.supply[site, product, supplier, period]
        if period < state.count <= offer.arrives:
            yield (site, product, case.origin(product, offer.origin)), case.arrival_time(offer), quantity
    for lane, product, origin, period, quantity in state.plan.shipments:
        lands = case.calendar.landing(period, case.lanes[lane, period].time)
        if lands is not None and period < state.count <= lands:
            yield (lane.destination, product, origin), case.throughout(lane.destination, lands), quantity


def _in_the_making(state: RollState) -> _Coming:
    case = state.case
    for batch in state.plan.batches:
        line = case.lines[batch.line]
        start = line.steps[batch.slice].start
        for product, share, after in case.tasks[batch.line, batch.task].outputs:
            if start < state.now <= (lands := at(start + after)).start:
                yield (line.site, product, case.origin(product, line.site)), lands, share * batch.quantity
    for site, name, _, product, period, step, quantity in state.plan.makes:
        takes, yields = case.line_times(site, name, step, period)
        if isinstance(takes, Timing) and isinstance(yields, Timing) and takes.end < state.now <= yields.start:
            by_products = {other: -share for other, share in case.recipe(product, site, name).items() if share < 0}
            for made, share in ((product, 1.0), *by_products.items()):
                yield (site, made, case.origin(made, site)), yields, share * quantity


def _on_board(state: RollState) -> _Coming:
    for journey in journeys(state.case.fleets, state.plan.trips, state.plan.cargo):
        leaves, lands = journey.moves
        share = float(leaves.start < state.now <= lands.end)
        if journey.fleet.is_pipe and share:  # only what is in the pipe at this moment
            inside = over(max(state.now, lands.start), min(lands.end, state.now + journey.route.time))
            share, lands = max(0.0, inside.end - inside.start) / (lands.end - lands.start), inside
        for *_, product, origin, quantity in journey.cargo if share else ():
            yield (journey.trip.destination, product, origin), lands, share * quantity


def _handed_over_early_or_late(state: RollState) -> dict[_Goods, float]:
    """Returns what markets with a time scale took early for later sales, less what they have yet to take."""
    case, extra = state.case, defaultdict[_Goods, float](float)
    own = ((d.demand, case.demand[d.demand].product, d.origin, d.period, d.quantity) for d in state.plan.deliveries)
    for position, product, origin, period, quantity in (*own, *state.plan.substitutions) if case.scaled_sites else ():
        demand = case.demand[position]
        for when, share in case.handovers(demand, period):
            if isinstance(when, Timing):
                early = (period >= state.count) - state.later(*when[:2])
                extra[demand.site, product, origin] += share * quantity * early
    return extra


def _by_period(
    state: RollState, coming: list[tuple[_Goods, When, float]]
) -> dict[tuple[_Goods, int, float | None, float], float]:
    """Adds up arrivals by goods, period, time from the period's start (if that matters) and duration."""
    calendar, found = state.case.calendar, defaultdict[tuple[_Goods, int, float | None, float], float](float)
    for goods, when, quantity in coming:
        if isinstance(when, int):
            found[goods, when, None, 0.0] += quantity
            continue
        for period, share in calendar.shares(when):
            first, last = calendar.edges[period : period + 2]
            start, end = max(first, when.start), min(last, when.end)
            found[goods, period, start - first, end - start] += share * quantity
    return found
