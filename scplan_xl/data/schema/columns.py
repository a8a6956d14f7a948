"""Provides shorthand for the kinds of column that many sheets have."""

from __future__ import annotations

from typing import Any

from .declare import Column, Type

OTHER_ORIGIN = "other"
PER_UNIT = "money per unit"


def key(name: str, help: str, refers: str | None = None, **more: Any) -> Column:
    return Column(name, Type.NAME, help, key=True, refers=refers, **{"required": True, **more})


def optional_key(name: str, help: str, blank: str, refers: str | None = None) -> Column:
    return key(name, help, refers, required=False, blank=blank)


def number(name: str, unit: str, help: str, blank: str = "0", **more: Any) -> Column:
    return Column(name, Type.NUMBER, help, unit, "" if more.get("required") else blank, **more)


def limit(name: str, help: str, unit: str = "quantity") -> Column:
    return number(name, unit, help, "no limit")


def origin(help: str, key: bool = False) -> Column:
    return Column("Origin", Type.NAME, help, blank=OTHER_ORIGIN, key=key, refers="Sites", choices=(OTHER_ORIGIN,))


WHEN = optional_key(
    "Period", "The row applies only then, and overrides a row with no Period cell by cell.", "every period", "Periods"
)
LINE = key("Line", "A line from Lines.", "Lines")
SITE = key("Site", "A site from Sites.", "Sites")
PRODUCT = key("Product", "A product from Products.", "Products")


def calendar(help: str) -> Column:
    return Column("Calendar", Type.NAME, help, blank="always open", refers="Calendars")


def time_scale(help: str) -> Column:
    return Column("Time scale", Type.NAME, help, blank="the periods", refers="Time scales")


def optional_name(name: str, help: str, blank: str, refers: str | None = None) -> Column:
    return Column(name, Type.NAME, help, blank=blank, refers=refers)
