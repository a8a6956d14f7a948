"""One limit of a case, and how a case is changed to ease it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from ....case.case import Case
from ..cells import Place

Parts = dict[str, Any]  # copies of the fields of a Case that are being changed
Ease = Callable[[Parts, float], None]

LINE, TANK, SUPPLY, LANE, CASH = "Line", "Storage", "Supply", "Lane", "Cash"
ORIGIN, STOCK, TIME, MARKET = "Origin", "Stock", "Time", "Market"
NO_MORE = "allows no more"


@dataclass(frozen=True, eq=False)
class Limit:
    kind: str
    name: str  # such as "time on Press"
    period: int | None  # None: it holds for the whole plan
    size: float
    unit: str
    place: Place
    ease: Ease = field(repr=False)  # by an amount in its unit
    floor: bool = False  # easing lowers it
    whole: bool = False  # a count
    linear: bool = True  # it moves only right-hand sides, and factors of whole numbers
    is_time: bool = False
    when_tight: str = "is used up"
    goods: float = 1.0  # roughly how many goods a unit of it lets through; 0 if it never holds any back
    # Limits that add up in one row of a model need different colours.
    colour: int = 0
    # A bound may be the least of a limit and of what others imply. In a tie, the one with the lower nudge is seen.
    nudge: int = 3
    reach: float = 0.0  # what it is measured against, if not its size

    @property
    def scale(self) -> float:
        return max(abs(self.size), self.reach)

    def named(self, case: Case) -> str:
        return self.name if self.period is None else f"{self.name} {during(case, self.period)}"


def during(case: Case, period: int) -> str:
    name = case.calendar.names[period]
    return f"in period {name}" if name.replace(".", "").isdigit() else f"in {name}"


def adding(part: str, keys: list[Any], name: str, sign: int = 1) -> Ease:
    def ease(parts: Parts, amount: float) -> None:
        for key in keys:
            if (record := parts[part].get(key)) and getattr(record, name) is not None:
                parts[part][key] = replace(record, **{name: getattr(record, name) + sign * amount / len(keys)})

    return ease


def unit_of(case: Case, product: str | None) -> str:
    if product is not None:
        return case.products[product].unit
    units = {record.unit for record in case.products.values()}
    return "".join(units) if len(units) == 1 else ""


def added(numbers: tuple[float, ...], position: int, amount: float) -> tuple[float, ...]:
    return (*numbers[:position], numbers[position] + amount, *numbers[position + 1 :])
