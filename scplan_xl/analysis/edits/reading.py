"""Reads the amounts on the result sheets, and finds those that were edited."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from ...data.case import Case
from ...data.grid import Grid, is_blank
from ...data.last_run import LastRun
from ...data.names import as_name, fold, is_total
from ...data.references import spelling
from ...data.rows import Findings, Row
from ...data.schema.columns import number
from ...data.sheet_names import result_title
from ...data.values import BadValue, parse
from ...features.locks.data.locks import on_offer
from ...features.locks.records import Choice
from ...report.changes import differ


class _Layout(NamedTuple):
    kind: str
    period: str
    amount: str
    names: Mapping[str, str]  # a header, and the field of Choice that it fills


_LAYOUTS = {
    "Production plan": _Layout(
        "production", "Period", "Quantity", {"Site": "site", "Line": "line", "Mode": "mode", "Product": "product"}
    ),
    "Shipments": _Layout(
        "shipment", "Period", "Quantity", {"From": "site", "To": "to", "Lane": "lane", "Product": "product"}
    ),
    "Purchases": _Layout(
        "purchase", "Period", "Quantity", {"Site": "site", "Supplier": "supplier", "Product": "product"}
    ),
    "Loan plan": _Layout("loan", "Drawn", "Amount", {"Loan": "loan"}),
}
EARLIER = "before the start"  # in place of the period in which an open loan was drawn


class Edit(NamedTuple):
    choice: Choice
    before: float
    now: float
    sheet: str
    cell: str | None  # None: its row was deleted


def read_edits(case: Case, last: LastRun, grids: Mapping[str, Grid]) -> tuple[dict[Choice, float], list[Edit]]:
    """Returns all amounts and the edits among them. A deleted sheet counts as unedited. Raises InvalidInput."""
    stored, findings = last.amounts(case.calendar.index), Findings()
    amounts: dict[Choice, float] = {}
    edits = []
    for name, layout in _LAYOUTS.items():
        before = {key: amount for key, amount in stored.items() if key.kind == layout.kind and not key.fleet}
        amounts |= before
        titles = sorted((title for title in grids if result_title(title) == name), reverse=True)
        table = next(((t, rows) for t in titles if (rows := _table(t, grids[t], layout)) is not None), None)
        if table is None:
            continue
        now: dict[Choice, float] = defaultdict(float)
        cells: dict[Choice, str] = {}
        for choice, amount, row in _amounts(case, last, before, layout, table[1], findings):
            now[choice] += amount
            cells.setdefault(choice, row.cell(layout.amount))
        for choice in {**now, **before}:
            if differ(before.get(choice, 0.0), now[choice]):
                amounts[choice] = now[choice]
                edits.append(Edit(choice, before.get(choice, 0.0), now[choice], table[0], cells.get(choice)))
    findings.raise_errors(list(grids))
    return amounts, edits


def _table(title: str, grid: Grid, layout: _Layout) -> list[Row] | None:
    headers = (layout.period, layout.amount, *layout.names)
    top = next((line for line in sorted(grid) if all(header in grid[line] for header in headers)), None)
    if top is None:
        return None
    columns = {header: list(grid[top]).index(header) for header in headers}
    rows = []
    for line in sorted(line for line in grid if line > top):
        cells = grid[line]
        values = {h: cells[at] for h, at in columns.items() if at < len(cells) and not is_blank(cells[at])}
        rows.append(Row(title, line, values, columns))
    return [
        row
        for row in rows
        if layout.period in row or any(name in row and not is_total(as_name(row[name])) for name in layout.names)
    ]


def _amounts(
    case: Case, last: LastRun, before: Mapping[Choice, float], layout: _Layout, rows: list[Row], findings: Findings
) -> Iterator[tuple[Choice, float, Row]]:
    """Yields each row's choice and amount. A row may leave names blank if the rest fit only one choice."""
    known = {c._replace(period=0) for c in (*on_offer(case), *before) if c.kind == layout.kind and not c.fleet}
    by_names = {tuple(fold(getattr(c, field) or "") for field in layout.names.values()): c for c in known}
    period_named = cache(lambda cell: spelling(cell, (*case.calendar.names, *last.periods)))
    for row in rows:
        if row.get(layout.period) == EARLIER:
            continue
        try:
            amount = parse(row.get(layout.amount, 0.0), number(layout.amount, "quantity", ""))
        except BadValue as error:
            findings.error(row.problem(layout.amount, str(error)))
            continue
        assert isinstance(amount, float)
        names = tuple(fold(as_name(row.get(header, ""))) for header in layout.names)
        found = [by_names[names]] if names in by_names else [c for key, c in by_names.items() if _fits(names, key)]
        period = period_named(row[layout.period]) if layout.period in row else None
        if period is None:
            findings.error(row.problem(layout.period, "This is not a period of the plan. Name one from Periods."))
        elif len(found) != 1:
            given = {field: as_name(row[header]) for header, field in layout.names.items() if header in row}
            what = Choice(layout.kind, 0, **given).what
            several = f"There are several ways for this {what}. Fill in its other names"
            cause = several if found else f"The input allows no {what}. Correct the names"
            first = next((header for header in layout.names if header in row), layout.period)
            findings.error(row.problem(first, f"{cause}, or delete the row."))
        elif period in case.calendar.index:
            yield found[0]._replace(period=case.calendar.index[period]), amount, row


def _fits(given: tuple[str, ...], names: tuple[str, ...]) -> bool:
    return all(part in ("", name) for part, name in zip(given, names, strict=True))
