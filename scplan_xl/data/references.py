"""Checks every name against the sheet that lists it, and spells it as that sheet does."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from .grid import Padded
from .names import as_name, did_you_mean, fold, loose, mistyped_for
from .rows import Findings, Row, Tables
from .schema.declare import Column, Type
from .schema.sheets import LISTS, SHEETS
from .values import BadValue, is_number
from .values.locales import UNKNOWN_LOCALE
from .values.period_names import PeriodNames

# When one of these sheets has no rows, the names used elsewhere make the list.
_OPTIONAL_LISTS = ("Products", "Sites", "Customers")

# A sheet and one of its columns.
_Place = tuple[str, str]


class _Listing:
    """Holds the names that one sheet lists, such as Products."""

    def __init__(self, sheet: str, rows: list[Row]) -> None:
        self.sheet = sheet
        self.column = (*SHEETS[sheet].key, SHEETS[sheet].columns[0].name)[0]
        self.names: dict[str, str] = {}
        self.alike: dict[str, list[str]] = defaultdict(list)
        self.open = not rows and sheet in _OPTIONAL_LISTS
        self.hint = cache(lambda name: did_you_mean(name, self.listed))
        self.typo = cache(lambda name: mistyped_for(name, self.listed))
        for row in rows:
            if self.column in row:
                row.values[self.column] = self.add(row[self.column])
        self.listed = tuple(self.names.values())

    def add(self, name: str) -> str:
        if fold(name) not in self.names:
            self.alike[loose(name)].append(name)
        return self.names.setdefault(fold(name), name)


def spelling(name: object, known: Iterable[str]) -> str | None:
    """Returns the known name that a cell stands for, also as a code without its zeros or a date spelled otherwise."""
    try:
        return PeriodNames(known, serials=False).find(name, UNKNOWN_LOCALE)
    except BadValue:
        return None


def resolve_references(tables: Tables, findings: Findings) -> None:
    listings = {name: _Listing(name, tables[name]) for name in LISTS}
    if not tables["Periods"]:
        listings["Periods"].open = True  # the missing sheet is already an error; one is enough
    columns = [(name, column) for name, sheet in SHEETS.items() for column in sheet.columns if column.refers]
    for listing in listings.values():
        if listing.open:
            places = [(name, c.name) for name, c in columns if c.refers == listing.sheet and c.type is Type.NAME]
            _share_spelling(tables, places, findings)
    for name, column in columns:
        _resolve_column(tables[name], column, listings[column.refers or ""], findings)
    for name in ("Products", "Sites"):
        listing = listings[name]
        if listing.open:
            tables[name] = [Row(name, 1, {listing.column: n}, {listing.column: 0}) for n in listing.names.values()]
    for row in tables["Production"]:
        if "Product" in row and "Mode" not in row.unreadable:
            row.values.setdefault("Mode", row["Product"])
    for places in _unlisted_names().values():
        _share_spelling(tables, places, findings)


def _resolve_column(rows: list[Row], column: Column, listing: _Listing, findings: Findings) -> None:
    header = column.name
    # Names that are spelled as listed and look like no other need no second look.
    plain = {names[0] for names in listing.alike.values() if len(names) == 1} if column.type is Type.NAME else ()
    for row in rows:
        if header in row.values and row.values[header] not in plain:
            _resolve(row, column, listing, findings)


def _resolve(row: Row, column: Column, listing: _Listing, findings: Findings) -> None:
    given = row[column.name]
    wanted = _split(given, listing) if column.type is Type.NAMES else [given]
    found = [_look_up(name, row, column, listing, findings) for name in wanted]
    if None in found:
        del row.values[column.name]
        row.unreadable.add(column.name)
    else:
        row.values[column.name] = tuple(found) if column.type is Type.NAMES else found[0]


def _look_up(name: str, row: Row, column: Column, listing: _Listing, findings: Findings) -> str | None:
    folded = fold(name)
    alike = listing.alike.get(loose(name), [])
    if folded in listing.names:
        cell = row.raw(column.name) if len(alike) > 1 else None
        if is_number(cell) and not isinstance(cell, Padded) and as_name(cell) == name and not listing.open:
            other = next(other for other in alike if fold(other) != folded)
            message = (
                f'This number is read as "{name}", but {listing.sheet} also has "{other}", and Excel drops '
                "leading zeros. Type the code as text."
            )
            findings.warn(row.problem(column.name, message))
        return listing.names[folded]
    if folded in column.choices:
        return folded
    if listing.open and (column.type is Type.NAME or len(alike) != 1):
        return listing.add(name)
    if len(alike) == 1:
        return alike[0]
    if alike:
        message = f'"{name}" could be "{alike[0]}" or "{alike[1]}". Type it as text, just as {listing.sheet} does.'
        findings.error(row.problem(column.name, message))
        return None
    unknown = f'"{name}" is not listed in {listing.sheet}.'
    if listing.sheet == "Customers" and not listing.typo(name):
        # Customers without special rules need no row of their own.
        findings.warn(row.problem(column.name, f"{unknown} It takes any origin and pays on delivery."))
        return listing.add(name)
    findings.error(row.problem(column.name, f"{unknown}{listing.hint(name)} Correct the name or add it there."))
    return None


def _split(text: str, listing: _Listing) -> list[str]:
    """Splits at commas, semicolons and line breaks, but not inside a listed name such as "Houston, TX"."""
    pieces = re.split(r"([,;\n、，])", text)
    names = []
    start = 0
    while start < len(pieces):
        ends = range(len(pieces), start, -2)
        end = next((e for e in ends if loose("".join(pieces[start:e])) in listing.alike), start + 1)
        names.append("".join(pieces[start:end]).strip())
        start = end + 1
    return [name for name in names if name]


def _unlisted_names() -> dict[str, list[_Place]]:
    """Groups the columns that hold one kind of unlisted name: those with one header, or with `same_as` that header."""
    groups = {"Mode": [("Routings", "Product"), ("Production", "Mode")]}  # a product's name is its default mode
    for sheet in SHEETS.values():
        for column in sheet.columns:
            if column.type is Type.NAME and not column.refers and column.name != "Unit" and not sheet.asks:
                groups.setdefault(column.same_as or column.name, []).append((sheet.name, column.name))
    listed = {SHEETS[name].key[0] for name in LISTS if SHEETS[name].key}
    return {header: places for header, places in groups.items() if header not in listed or len(places) > 1}


def _share_spelling(tables: Tables, places: list[_Place], findings: Findings) -> None:
    """Gives each unlisted name one spelling: the first, or for a code the one that kept its zeros.

    Names such as 42 and 0042 are one name unless a column has both.
    """
    first: dict[str, str] = {}
    alike: dict[str, list[str]] = defaultdict(list)
    apart = set()
    for sheet, column in places:
        here: dict[str, str] = {}
        for row in tables[sheet]:
            if (name := row.values.get(column)) is None:
                continue
            if fold(name) not in first:
                first[fold(name)] = name
                alike[loose(name)].append(name)
            other = here.setdefault(loose(name), name)
            if fold(other) != fold(name) and loose(name) not in apart:
                apart.add(loose(name))
                message = f'"{name}" and "{other}" count as two names. If they are one, spell them alike.'
                findings.warn(row.problem(column, message))
    for key, names in alike.items():
        if key not in apart:
            first |= dict.fromkeys(map(fold, names), max(names, key=lambda name: len(name) - len(name.lstrip("0"))))
    for sheet, column in places:
        for row in tables[sheet]:
            if column in row.values:
                row.values[column] = first[fold(row[column])]
