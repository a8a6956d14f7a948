"""Describes the campaign lines to the sequencing heuristic, which simulates them.

Stock and demand are pooled over all sites. A network of plants with tanks, origins or fixed costs gets no description,
as who serves whom matters there as much as the order of campaigns.
"""

from __future__ import annotations

import graphlib
import math
from collections import defaultdict

import numpy as np

from ....data.case import Case
from ....milp.campaign_plant import CampaignItem, CampaignLine, CampaignPlant, Yield
from ....milp.matrix import Floats
from ...demand.records import Demand
from ...production.records import Line
from .changeovers import State, changeover_matrix


def describe_campaign_plant(case: Case, states: dict[str, list[State]]) -> CampaignPlant | None:
    """Returns the description, or None for such a network or a cycle of recipes. `states` are by campaign line."""
    lines = [case.lines[name] for name in states]
    plants = {line.site for line in lines}
    has_tanks = any(store.kind == "tank" for store in case.stores.values())
    sourcing_matters = has_tanks or case.tracked_products or any(site.fixed_cost for site in case.sites.values())
    if not plants or (len(plants) > 1 and sourcing_matters):
        return None
    makers = {output.product: case.lines[output.line] for output in case.outputs.values() if output.line in states}
    recipes = {}
    for product, line in makers.items():
        recipe = case.recipe(product, line.site, line.name)
        recipes[product] = {name: share for name, share in recipe.items() if name in makers and share > 0}
    try:
        products = list(graphlib.TopologicalSorter(recipes).static_order())[::-1]
    except graphlib.CycleError:
        return None
    number = {product: position for position, product in enumerate(products)}
    demand: dict[str, list[Demand]] = defaultdict(list)
    for row in case.demand:
        demand[row.product].append(row)
    due, prices = _due(case, number, plants), _purchase_prices(case, number)
    items = [
        CampaignItem(
            due[number[product]].tolist(),
            _holding(case, makers[product].site, product),
            *_lateness(case, demand[product]),
            [(number[name], share) for name, share in recipes[product].items()],
            _space(case, makers[product].site, product),
        )
        for product in products
    ]
    described = [_line(case, line, states[line.name], number, prices) for line in lines]
    # A simulation cannot tell which of its users should go without a scarce input.
    return CampaignPlant(described, items, _is_complete(case, lines, number) and not any(recipes.values()))


def _line(
    case: Case, line: Line, states: list[State], number: dict[str, int], prices: dict[str, float]
) -> CampaignLine:
    count = len(case.calendar.periods)
    yields: dict[str, dict[str, Yield]] = defaultdict(dict)
    for output in (output for output in case.outputs.values() if output.line == line.name):
        if output.product not in yields[output.mode]:
            size = output.batch_size
            least = size * math.ceil(output.min_campaign / size - 1e-9) if size else output.min_campaign
            recipe = case.recipe(output.product, line.site, line.name)
            bought = sum(share * prices.get(name, 0.0) for name, share in recipe.items() if share > 0)
            made = Yield(number[output.product], [0.0] * count, [bought] * count, [0.0] * count, least)
            yields[output.mode][output.product] = made
        made = yields[output.mode][output.product]
        made.rate[output.period], made.most[output.period] = output.rate, output.max
        made.unit_cost[output.period] += output.unit_cost
    times, costs = changeover_matrix(case, line, states, 0)
    may_open = (line.initial_mode in (None, state.mode) and not (state.waiting and line.running) for state in states)
    return CampaignLine(
        [step.working for step in line.steps],
        [step.period for step in line.steps],
        times.tolist(),
        costs.tolist(),
        [[] if state.waiting else list(yields[state.mode].values()) for state in states],
        [0.0 if state.waiting else case.mode(line.name, state.mode, 0).min_run for state in states],
        [position for position, allowed in enumerate(may_open) if allowed],
        [position for position, state in enumerate(states) if line.final_mode in (None, state.mode)],
        math.inf if line.max_changeovers is None else line.max_changeovers,
    )


def _due(case: Case, number: dict[str, int], plants: set[str]) -> Floats:
    """Returns, by product and period, how much must have been made by the period's end."""
    taken, kept = np.zeros((2, len(number), len(case.calendar.periods)))
    departures = _latest_departures(case, plants)
    for row in case.demand:
        if row.product in number:
            leaves = max(0, departures[row.site][row.period]) if row.site in departures else row.period
            taken[number[row.product], leaves] += row.quantity
    for arrival in case.arrivals:
        if arrival.product in number:
            taken[number[arrival.product], arrival.period] -= arrival.quantity
    for rule in case.stock.values():
        if rule.product in number:
            taken[number[rule.product], 0] -= sum(rule.initial.values())
            kept[number[rule.product]] += rule.min
    due: Floats = np.maximum.accumulate(taken.cumsum(axis=1) + kept, axis=1)
    return due


def _latest_departures(case: Case, plants: set[str]) -> dict[str, list[int]]:
    """Returns, by site and period, the last period in which goods can leave a plant to be there; -1 for none."""
    periods = case.calendar.periods
    latest = {plant: list(periods) for plant in plants}
    trips = {(*key[:2], period, case.calendar.landing(period, lane.time)) for (key, period), lane in case.lanes.items()}
    changed = True
    while changed:
        changed = False
        for source, destination, leaves, lands in trips:
            if source in latest and lands is not None:
                there = latest.setdefault(destination, [-1] * len(periods))
                if latest[source][leaves] > there[lands]:
                    there[lands:], changed = [max(own, latest[source][leaves]) for own in there[lands:]], True
    return latest


def _holding(case: Case, site: str, product: str) -> list[float]:
    """Returns the holding cost by period at the plant, or else at the first site that may keep the product."""
    rule = case.stock.get((site, product)) or next((r for r in case.stock.values() if r.product == product), None)
    if rule is None:
        return [math.inf] * len(case.calendar.periods)
    return [cost * length for cost, length in zip(rule.holding_cost, case.calendar.lengths, strict=True)]


def _lateness(case: Case, rows: list[Demand]) -> tuple[list[float], bool]:
    """Returns the cost of lacking a unit, and whether demand waits, on the terms of the product's largest row."""
    calendar, for_cost = case.calendar, case.settings.objective == "cost"
    row = max(rows, key=lambda row: row.quantity, default=None)
    if row is None or row.min >= row.quantity:
        return [math.inf] * len(calendar.periods), True
    worth = (row.shortage_cost or 0.0) + (0.0 if for_cost else row.price)
    if case.backlog_cost(row, row.period) is not None:
        late = [(case.backlog_cost(row, period) or 0.0) * calendar.lengths[period] for period in calendar.periods]
        return [*late[:-1], late[-1] + worth], True
    if (for_cost and row.shortage_cost is None) or case.settings.objective not in ("cost", "profit", "revenue"):
        return [math.inf] * len(calendar.periods), True
    return [worth] * len(calendar.periods), False


def _space(case: Case, site: str, product: str) -> float:
    """Returns the fraction of the case's one shared store that a unit takes, or 0 if it can be kept elsewhere."""
    shared = [store for store in case.stores.values() if store.kind == "shared"]
    if len(shared) != 1 or shared[0].site != site or case.lanes or not shared[0].capacity.get(product):
        return 0.0
    return 1 / shared[0].capacity[product] if case.stock[site, product].room == shared[0].capacity[product] else 0.0


def _purchase_prices(case: Case, made: dict[str, int]) -> dict[str, float]:
    prices: dict[str, float] = {}
    for offer in case.supply.values():
        if offer.product not in made:
            prices[offer.product] = min(offer.unit_cost, prices.get(offer.product, math.inf))
    return prices


def _is_complete(case: Case, lines: list[Line], made: dict[str, int]) -> bool:
    """Tells whether the description leaves out nothing that bears on the cost or feasibility of a plan."""
    stores = list(case.stores.values())
    left_out = (
        case.settings.objective not in ("cost", "profit"),
        case.lanes or case.fleets.links or case.routings or case.cash or case.is_steered,
        len({line.site for line in lines}) > 1,
        len(lines) < len(case.lines) or len(stores) > 1 or any(store.kind == "tank" for store in stores),
        any(line.scale or case.extra_time(line.name, period) for line in lines for period in case.calendar.periods),
        any(mode.shared_time for mode in case.modes.values()),
        any(offer.product in made or case.supply_limit(offer) < math.inf for offer in case.supply.values()),
        any(row.curve or row.substitutes or 0 < row.min < row.quantity for row in case.demand),
        any(rule.final_value or min(rule.max) < math.inf for rule in case.stock.values()),
    )
    return not any(left_out)
