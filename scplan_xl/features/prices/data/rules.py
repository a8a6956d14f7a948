"""Builds and cross-checks the rules for each market's prices: their range, how long they hold and their steps."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from ....data.calendar import Calendar
from ....data.case import Case
from ....data.rows import Findings
from ....problems import InvalidInput
from ...demand.records import Demand, Market
from ..records import PriceRule
from .curves import price_range

_CURVES = ("Slope", "Elasticity")
_CAPS = ("Highest price", "Max price step")  # for which 0 is not the same as a blank
_RULES = ("Lowest price", "Price held", *_CAPS)
_ROUNDING = 1 + 1e-9
# Under other objectives, the best price is one that drives all demand away.
_PRICING_OBJECTIVES = ("profit", "revenue", "volume")


def _markets(demand: Sequence[Demand]) -> dict[Market, list[int]]:
    """Returns the positions of each market's rows that have a price, given or to be decided, earliest first."""
    markets: dict[Market, list[int]] = defaultdict(list)
    for position, row in enumerate(demand):
        # A row that would have a curve, but wants nothing, has only a list price.
        if row.curve or ("Price" in row.row and not any(map(row.row.get, _CURVES))):
            markets[row.market].append(position)
    for market, positions in markets.items():
        if any(demand[position].curve for position in positions):
            positions = [at for at in positions if demand[at].curve or demand[at].row["Quantity"]]
        markets[market] = sorted(positions, key=lambda position: demand[position].period)
    return markets


def quoted_prices(demand: Sequence[Demand], calendar: Calendar) -> dict[Market, tuple[int, ...]]:
    """Returns, by market and period, the position of the latest demand with a price, or -1."""
    quoted = {}
    for market, positions in _markets(demand).items():
        own = {demand[position].period: position for position in positions}
        latest = accumulate(calendar.periods, lambda before, period: own.get(period, before), initial=-1)  # noqa: B023
        quoted[market] = tuple(latest)[1:]
    return quoted


def price_rules(demand: Sequence[Demand], calendar: Calendar, findings: Findings) -> tuple[tuple[PriceRule, ...], ...]:
    """Returns the rules of each market in which the plan decides a price, earliest first."""
    decided = {row.market for row in demand if row.curve}
    _refuse_unused_limits(demand, decided, findings)
    markets = [positions for market, positions in _markets(demand).items() if market in decided] if decided else []
    return tuple(_market_rules(demand, positions, calendar, findings) for positions in markets)


def _refuse_unused_limits(demand: Sequence[Demand], decided: set[Market], findings: Findings) -> None:
    for row in demand:
        cells = row.row
        if cells.values.keys().isdisjoint(_RULES):
            continue
        if row.curve or not row.quantity or (row.market in decided and "Price" in cells):
            continue
        if any(cells.get(name) or name in cells.unreadable for name in _CURVES):
            continue  # its curve already has an error
        for name in _RULES:
            if cells.get(name) or (name in cells and name in _CAPS):
                message = f"{name} is for prices that the plan decides. Add a Slope, an Elasticity or Price points"
                findings.error(cells.problem(name, f"{message}, or clear the cell."))


def _market_rules(
    demand: Sequence[Demand], positions: list[int], calendar: Calendar, findings: Findings
) -> tuple[PriceRule, ...]:
    rules = [_rule(demand, held, findings) for held in _held_together(demand, positions, calendar)]
    # Where steps tie prices together, one may have to stay above the end of its own demand for the others' sake.
    tied = any(rule.step < math.inf for rule in rules[1:])
    ends = [max(rule.lowest, *(_highest_useful(demand[position]) for position in rule.demand)) for rule in rules]
    rules = [
        replace(rule, highest=min(rule.highest, max(ends) if tied else end))
        for rule, end in zip(rules, ends, strict=True)
    ]
    low, high = -math.inf, math.inf
    for rule in rules:
        before = f"{low:g}" if low == high else f"from {low:g} to {high:g}"
        low, high = max(rule.lowest, low - rule.step), min(rule.highest, high + rule.step)
        if low > high * _ROUNDING:
            message = (
                f"The price before this one is {before}, and a step of {rule.step:g} cannot bring it within this "
                "period's limits. Raise Max price step, or widen the limits."
            )
            findings.error(demand[rule.demand[0]].row.problem("Max price step", message))
            break
    return tuple(rules)


def _held_together(demand: Sequence[Demand], positions: list[int], calendar: Calendar) -> Iterator[list[int]]:
    """Yields the groups of successive rows that Price held gives one price."""
    held: list[int] = []
    until = 0.0
    for position in positions:
        start = calendar.boundaries[demand[position].period]
        if start * _ROUNDING >= until:
            if held:
                yield held
            held, until = [], start + demand[position].row.get("Price held", 0.0)
        held.append(position)
    yield held


def _rule(demand: Sequence[Demand], held: list[int], findings: Findings) -> PriceRule:
    lowest, highest = 0.0, math.inf
    first = demand[held[0]].row
    for row in (demand[position] for position in held):
        cells = row.row
        if row.curve:
            low, high = price_range(cells, row.curve)
        else:
            low = max(row.price, cells.get("Lowest price", 0.0))
            high = min(row.price, cells.get("Highest price", math.inf))
        if low > high:
            column = "Lowest price" if cells.get("Lowest price") == low else "Highest price"
            message = f"The price must be at least {low:g} and at most {high:g}, which cannot be. Correct {column}."
            findings.error(cells.problem(column, message))
        elif low > highest or high < lowest:
            message = (
                f"This price is held until row {cells.number}, but no price is within the limits of both. "
                "Shorten Price held, or widen the limits."
            )
            findings.error(first.problem("Price held", message))
        else:
            lowest, highest = max(lowest, low), min(highest, high)
    return PriceRule(tuple(held), lowest, highest, first.get("Max price step", math.inf))


def _highest_useful(row: Demand) -> float:
    """Returns the row's given price, or the price at which its curve ends."""
    if row.curve is None:
        return row.price
    return row.curve.kinks[-1] if row.curve.kinks else float(row.row["Highest price"])


def check_pricing_objective(case: Case) -> None:
    """Raises InvalidInput if the objective cannot set prices. It runs after the flags, which can change that."""
    if case.markets.prices and case.settings.objective not in _PRICING_OBJECTIVES:
        row = next(demand.row for demand in case.demand if demand.curve)
        column = next((name for name in ("Slope", "Elasticity") if row.get(name)), "Product")
        message = (
            f"The plan decides this price, but under the {case.settings.objective} objective it would only drive "
            "demand away. Aim at profit, revenue or volume, or clear Slope, Elasticity and Price points."
        )
        raise InvalidInput([row.problem(column, message)], case.warnings)
