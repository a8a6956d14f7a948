"""Checks required cells and repeated rows, and resolves rows that override others for one period."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .calendar import Calendar
from .rows import Findings, Row, Tables
from .schema.declare import Sheet
from .schema.sheets import SHEETS


def usable_rows(tables: Tables, findings: Findings, undated_demand: bool = False) -> Tables:
    """Returns each sheet's rows without repeats, and without those whose key or required cells are unusable."""
    if tables["Periods"] and "Period" in tables["Periods"][0] and (undated_demand or len(tables["Periods"]) == 1):
        for row in tables["Demand"]:
            row.values.setdefault("Period", tables["Periods"][0]["Period"])
    return {name: usable(SHEETS[name], rows, findings) for name, rows in tables.items()}


def usable(sheet: Sheet, rows: list[Row], findings: Findings) -> list[Row]:
    required = [column.name for column in sheet.columns if column.required]
    if sheet.name == "Demand":
        required.append("Period")
    first: dict[tuple[object, ...], Row] = {}
    for position, row in enumerate(rows):
        if not row.unreadable.isdisjoint(sheet.key):
            continue
        earlier = first.setdefault(tuple(map(row.values.get, sheet.key)) or (position,), row)
        if earlier is not row and all(name in row for name in required if name in sheet.key):
            _report_repeat(sheet, row, earlier, findings)

    kept, by_period = [], sheet.by_period
    for key, row in first.items():
        if by_period and "Period" in row.values:
            undated = tuple(None if name == "Period" else part for name, part in zip(sheet.key, key, strict=True))
            row = row.over(first[undated]) if undated in first else row
        blank = [name for name in required if name not in row.values]
        for name in blank:
            if name not in row.unreadable:
                findings.error(row.problem(name, f"{name} is blank. Fill it in, or delete the row."))
        if not blank:
            kept.append(row)
    return kept


def _report_repeat(sheet: Sheet, row: Row, earlier: Row, findings: Findings) -> None:
    key = [name for name in sheet.key if name in row] or list(sheet.key)
    same = f"Row {earlier.number} has the same {', '.join(key)}"
    if sheet.amounts:
        apart = ", or tell the rows apart by Customer" if "Customer" in sheet.key else ""
        findings.error(row.problem(key[0], f"{same}. Add the quantities up in one row{apart}."))
    elif sheet.name == "Periods":
        findings.error(row.problem(key[0], f"{same}. Give each period its own name."))
    elif row.values == earlier.values:
        findings.warn(row.problem(key[0], f"This row repeats row {earlier.number}, and counts once."))
    else:
        findings.error(row.problem(key[0], f"{same} but other values. Keep one of the two rows."))


def in_each_period(sheet: str, rows: list[Row], periods: Sequence[str]) -> Iterator[tuple[Row, int]]:
    """Yields each period with the row in force then, for each key of a sheet with an optional Period."""
    names = [name for name in SHEETS[sheet].key if name != "Period"]
    by_key: dict[tuple[object, ...], dict[str | None, Row]] = {}
    for row in rows:
        by_key.setdefault(tuple(map(row.values.get, names)), {})[row.values.get("Period")] = row
    for by_period in by_key.values():
        for index, period in enumerate(periods):
            if found := by_period.get(period) or by_period.get(None):
                yield found, index


def in_known_periods(rows: list[Row], calendar: Calendar) -> list[tuple[Row, int]]:
    """Returns each row with its period's number, but for periods whose own row has an error."""
    return [(row, calendar.index[row["Period"]]) for row in rows if row["Period"] in calendar.index]
