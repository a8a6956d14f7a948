"""Which inputs make the search slow, and how a planner can cut each of them down."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ..data.case import Case
from ..data.plan.outcome import AnyPlan
from ..data.plan.tables import Plan
from ..features.production.records import Line
from .words import count, listed

_WORTH_NAMING = 0.1  # of all decisions
_MANY_MODES = 15
_MANY_PERIODS = 12
_MANY_PRODUCTS = 500
_JOINED = 4  # late periods to one


class _Cut(NamedTuple):
    decisions: int  # roughly how many yes-or-no decisions this input brings
    where: str
    what: str


def ways_to_shrink(case: Case, plan: AnyPlan | None) -> Iterator[tuple[str, str]]:
    """Yields a sheet and what to try there, starting with the input that brings the most decisions."""
    cuts = sorted((*_campaigns(case, plan), *_other_decisions(case)), key=lambda cut: -cut.decisions)
    least = _WORTH_NAMING * max((cut.decisions for cut in cuts), default=0)
    yield from ((cut.where, cut.what) for cut in cuts if cut.decisions and cut.decisions >= least)
    yield from _horizon(case)
    if len(case.products) >= _MANY_PRODUCTS:
        what = "Plan those that share no line in workbooks of their own, or group slow sellers into families."
        yield "Products", f"There are {len(case.products):,} products. {what}"


def _campaigns(case: Case, plan: AnyPlan | None) -> Iterator[_Cut]:
    def size(line: Line) -> int:
        return len(line.modes) * len(line.steps)

    lines = sorted((line for line in case.lines.values() if line.kind == "campaign"), key=size, reverse=True)
    if sliced := [(line, enough) for line in lines if (enough := _enough_slices(line, plan)) < line.slices]:
        names = listed([f"{line.name} ({enough} in place of {line.slices})" for line, enough in sliced])
        why = " This plan has no more changeovers than that in any period." if isinstance(plan, Plan) else ""
        yield _Cut(sum(size(line) for line, _ in sliced), "Lines", f"Use fewer Slices on {names}.{why}")
    if crowded := [line for line in lines if len(line.modes) >= _MANY_MODES]:
        names = listed([f"{line.name} ({len(line.modes)} modes)" for line in crowded])
        what = "Give products that need little changeover between them one Mode, with Shared time in Modes."
        yield _Cut(
            sum(map(size, crowded)), "Production", f"There are many ways to order the campaigns on {names}. {what}"
        )


def _enough_slices(line: Line, plan: AnyPlan | None) -> int:
    """Returns the most changeovers that the plan has in one period or, without a plan, half the line's Slices."""
    if not isinstance(plan, Plan):
        return math.ceil(line.slices / 2)
    by_period = Counter(line.steps[change.slice].period for change in plan.changeovers if change.line == line.name)
    return max(by_period.values(), default=1)


def _other_decisions(case: Case) -> Iterator[_Cut]:
    periods, outputs = len(case.calendar.names), case.outputs.values()
    set_ups = [
        line
        for (line, _, _), mode in case.modes.items()
        if case.lines[line].kind == "lots" and (mode.setup_time or mode.setup_cost or mode.cleanup_time)
    ]
    if set_ups:
        names = listed([name for name, _ in Counter(set_ups).most_common()])
        what = "Clear those that are small, or of products that run in every period, and allow for them in Downtime."
        yield _Cut(len(set_ups), "Modes", f"There are {count(len(set_ups), 'set-up')} to decide on {names}. {what}")
    sized = sum(bool(output.batch_size or output.min_campaign) for output in outputs)
    yield _Cut(sized, "Production", "Clear Batch size and Min campaign where they are small against a period's demand.")
    loads = sum(bool(lane.min or lane.fixed_cost) for lane in case.lanes.values())
    yield _Cut(loads, "Lanes", "On lanes that are used in every period, clear Min and put Fixed cost into Unit cost.")
    orders = sum(bool(offer.min_order or offer.order_cost) for offer in case.supply.values())
    yield _Cut(orders, "Supply", "Clear Min order and Order cost where they are small against a period's purchases.")
    sites = sum(bool(site.fixed_cost) for site in case.sites.values())
    yield _Cut(sites, "Sites", "Clear the Fixed cost of sites that will stay open, and delete those that will not.")
    tanks = sum(
        len(store.capacity) for store in case.stores.values() if store.kind == "tank" and len(store.capacity) > 1
    )
    yield _Cut(tanks * periods, "Storage", "List only one product for each tank that in practice never changes.")
    loyal = len({row.market for row in case.demand if case.customer(row.customer).single_origin})
    yield _Cut(loyal, "Customers", "In place of Single origin, name the one origin under Origins where you know it.")
    prices = sum(rule.lowest < rule.highest for market in case.markets.prices for rule in market)
    yield _Cut(prices, "Demand", "Bring Lowest price and Highest price closer together, or fix minor prices.")
    starts = sum(len(case.lines[task.line].steps) for task in case.tasks.values())
    yield _Cut(
        starts,
        "Lines",
        "Give batch lines a Time scale with longer steps, for fewer times to start at.",
    )


def _horizon(case: Case) -> Iterator[tuple[str, str]]:
    names = case.calendar.names
    if case.fleets.by_name:  # whose trips are as many in a long period as in several short ones
        yield "Fleets", "Give each fleet a Time scale with long steps, so that there are fewer moments to leave at."
        yield "Periods", "Plan a shorter stretch of time."
    elif len(names) > _MANY_PERIODS:
        kept = math.ceil(len(names) / 4)
        fewer = kept + math.ceil((len(names) - kept) / _JOINED)
        joined = f"join the later ones {_JOINED} at a time: {fewer} periods in place of {len(names)}"
        yield "Periods", f"Keep {names[0]} to {names[kept - 1]} as they are, and {joined}."
    elif len(names) > 1:
        yield "Periods", "Plan fewer periods, or make the later ones longer."
