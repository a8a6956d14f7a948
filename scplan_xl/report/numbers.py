"""Numbers as a reader should see them: without a solver's noise, and with as many decimals as say something."""

from __future__ import annotations

import math
from collections.abc import Iterable

NOISE = 1e-8
_RELATIVE_NOISE = 1e-7
_MOST_DECIMALS = 8


def tidy(number: float) -> float:
    """Rounds off solver noise: to six decimals, or to ten for a number below 1."""
    size = abs(number)
    if size < NOISE:
        return 0.0
    return round(number, 6 if size >= 1 else 10)


def excess(amount: float, limit: float) -> float:
    """Returns by how much `amount` exceeds `limit`, or 0 if a solver's rounding explains the difference."""
    over = amount - limit
    return over if over > NOISE + _RELATIVE_NOISE * abs(amount) else 0.0


def share(part: float, whole: float, of_nothing: float = 0.0) -> float:
    return min(1.0, part / whole) if whole > 0 else of_nothing


def decimals(numbers: Iterable[float], digits: int = 3, money: bool = False) -> int:
    """Returns the fewest decimals that give the largest number `digits` digits and keep small ones visible."""
    sizes = [size for size in map(abs, numbers) if NOISE <= size < math.inf]
    if not sizes:
        return 0
    for_largest = max(0, digits - 1 - math.floor(math.log10(max(sizes))))
    for_smallest = -math.floor(math.log10(min(sizes)))
    places = min(max(for_largest, min(for_smallest, for_largest + 2)), _MOST_DECIMALS)
    while places and all(math.isclose(size, round(size, places - 1), rel_tol=1e-7) for size in sizes):
        places -= 1
    if money and places:
        return 2 if max(sizes) >= 1 and digits <= 4 else max(2, places)
    return places


def number_format(places: int, zero: str | None = "–") -> str:
    """Returns an Excel number format. A dash for zero lets the figures that matter stand out."""
    digits = "#,##0" + ("." + "0" * places if places else "")
    return f'{digits};-{digits};"{zero}"' if zero else digits


def as_shown(number: float, places: int) -> float:
    """Returns the tidied number, or 0 if it would show as -0."""
    return 0.0 if number < 0 and not round(number, places) else tidy(number)


def spell(number: float, money: bool = False) -> str:
    """Formats a number for use in a sentence."""
    places = decimals([number], 4 if money else 3, money)
    return f"{as_shown(number, places):,.{places}f}"


def spell_percent(fraction: float) -> str:
    if 0 < fraction < 0.0001:
        return "under 0.01%"
    return f"{fraction:,.{2 if fraction < 0.01 else 1 if fraction < 1 else 0}%}"


def axis_format(numbers: Iterable[float]) -> str:
    """Returns the number format for a chart's axis, whose round steps need few digits."""
    largest = max(map(abs, numbers), default=0.0)
    if largest >= 1e6:
        return '#,##0.0,,"M";-#,##0.0,,"M";0' if largest < 2e7 else '#,##0,,"M";-#,##0,,"M";0'
    return "#,##0" if largest >= 10 else "General"
