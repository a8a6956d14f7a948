"""Phrases that several sheets share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..data.case import Case
from .numbers import spell

MIXED_UNITS = "different units added up"


def money(case: Case, amount: float) -> str:
    return f"{spell(amount, money=True)} {case.settings.currency}".rstrip()


def money_note(case: Case) -> str:
    return f"Money is in {case.settings.currency}." if case.settings.currency else ""


def time_note(case: Case) -> str:
    return f"Times are in {case.calendar.unit}s."


def clock_note(case: Case) -> str:
    """Returns a note on how to read Start and End, which is empty if no line has them."""
    lines = [line for line in case.lines.values() if line.kind != "lots" or line.scale]
    return sentences(
        "Start and End count from the start of the plan." if lines and case.calendar.start is None else "",
        "Downtime is spread evenly over its period, so Start and End are proportional, not exact clock times."
        if any(any(line.downtime) for line in lines if line.kind == "campaign")
        else "",
    )


def unit_of(case: Case, products: Iterable[str]) -> str:
    """Returns the unit of a sum over these products, which is empty if they name none."""
    units = {case.products[product].unit for product in products}
    return MIXED_UNITS if len(units) > 1 else "".join(units)


def with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def count(number: float, noun: str) -> str:
    return f"{number:,.0f} {noun}{'' if number == 1 else 's'}"


def listed(names: Sequence[str], most: int = 3) -> str:
    if len(names) > most + 1:
        return f"{', '.join(names[:most])} and {len(names) - most:,} more"
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def sentences(*parts: str) -> str:
    return " ".join(filter(None, parts))


def during(case: Case, period: int) -> str:
    name = case.calendar.names[period]
    return f"in period {name}" if name.replace(".", "").isdigit() else f"in {name}"
