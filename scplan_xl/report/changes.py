"""What changed: key figures, input cells and decisions, against the last run in the workbook."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..data.case import Case
from ..data.last_run import LastRun, Named
from ..data.names import as_name, fold
from ..data.plan.totals import totals
from ..data.rows import Row, Tables
from ..data.schema.declare import Sheet as Declared
from ..data.schema.declare import Type
from ..data.schema.sheets import SHEETS
from ..features.locks.records import Choice
from . import look
from .layout import Link, Sheet, Value
from .listing import Kind
from .numbers import spell, spell_percent
from .record import typed_inputs
from .summary.page import Head, Page, titled
from .words import money

MOST_LISTED = 200
_OF_EACH_KIND = 40
_SHARES = ("service_level", "on_time", "utilisation", "fleet_utilisation")
_KINDS = {
    "mode": "Modes at the end of a period",
    "production": "Production",
    "purchase": "Purchases",
    "shipment": "Shipments",
    "sales": "Deliveries",
    "loan": "Loans and deposits",
}


class InputChange(NamedTuple):
    sheet: str  # as the workbook spells it, if it still has the row
    cell: str | None  # None: the row is gone
    row: str  # its names
    column: str  # empty for a whole row
    before: str
    now: str

    def __str__(self) -> str:
        change = f"{self.column} was {self.before}, and is {self.now}" if self.column else self.now
        return f"{self.row}: {change}." if self.row else f"{change}."


def input_changes(case: Case, last: LastRun) -> list[InputChange]:
    return differences(last.inputs, typed_inputs(case))


def differences(before: Tables, now: Tables) -> list[InputChange]:
    """Returns the changes between two inputs. Rows are matched by their names, so sorting changes nothing."""
    return [change for name, sheet in SHEETS.items() for change in _of_sheet(sheet, before[name], now[name])]


def _of_sheet(sheet: Declared, before: list[Row], now: list[Row]) -> Iterator[InputChange]:
    names = sheet.key or tuple(c.name for c in sheet.columns if c.type in (Type.NAME, Type.CHOICE))
    groups: dict[tuple[str, ...], tuple[list[Row], list[Row]]] = defaultdict(lambda: ([], []))
    for side, rows in ((1, now), (0, before)):
        for row in rows:
            groups[tuple(fold(_shown(row.get(name))) for name in names)][side].append(row)
    for old, new in groups.values():
        for row in list(new):
            if same := next((other for other in old if other.values == row.values), None):
                old.remove(same)
                new.remove(row)
        if sheet.name == "Settings" and len(old) != len(new):  # a setting without a row is a blank one
            blank = [Row(sheet.name, 0, {"Setting": (old or new)[0]["Setting"]}, {})]
            old, new = old or blank, new or blank
        for was, row in zip(old, new, strict=False):
            label = _label(row, names)
            for column in (c.name for c in sheet.columns if c.name not in names):
                if not _same(was.get(column), row.get(column)):
                    cell = row.cell(column) if row.number else None
                    yield InputChange(row.sheet, cell, label, column, _shown(was.get(column)), _shown(row.get(column)))
        for row in new[len(old) :]:
            yield InputChange(row.sheet, row.cell(sheet.columns[0].name), _label(row, names), "", "", "a new row")
        for row in old[len(new) :]:
            yield InputChange(sheet.name, None, _label(row, names), "", "", "the row is gone")


def _label(row: Row, names: Sequence[str]) -> str:
    return ", ".join(_shown(row[name]) for name in names if name in row)


def _same(before: object, now: object) -> bool:
    if isinstance(before, float) and isinstance(now, float):
        return math.isclose(before, now, rel_tol=1e-11)
    return fold(_shown(before)) == fold(_shown(now))


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:,.10g}"
    return ", ".join(value) if isinstance(value, tuple) else "blank" if value is None else as_name(value)


def differ(before: float, now: float) -> bool:
    """Tells whether two numbers differ by more than a solver's or a cell's rounding."""
    return not math.isclose(before, now, rel_tol=1e-7, abs_tol=1e-5)


def what_changed(case: Case, last: LastRun, run: LastRun) -> Sheet:
    page, inputs = titled("What changed"), input_changes(case, last)
    shared = set(last.periods) & set(run.periods)
    before, now = (_without_origins(each.decisions, shared) for each in (last, run))
    moved = [key for key in before | now if differ(before.get(key, 0.0), now.get(key, 0.0))]
    page.text(_verdict(case, last, run, len(inputs), bool(moved)), replace(look.NOTE, bold=True, size=11), padding=9)
    if last.kpis:
        page.section("Key figures", "" if last.periods == run.periods else "The two plans cover different periods.")
        compare_figures(page, ("Last run", "Now"), last.kpis, run.kpis)
    list_inputs(page, inputs)
    for kind, title in _KINDS.items():
        if keys := [key for key in moved if key[0] == kind]:
            (_list_modes if kind == "mode" else _list_amounts)(page, title, keys, before, now, run.periods)
    return page.finish()


def _without_origins(decisions: Mapping[Named, float], periods: set[str]) -> dict[Named, float]:
    return dict(totals((key[:-1], amount) for key, amount in decisions.items() if key[1] in periods))


def objective_change(case: Case, before: float, now: float) -> str:
    aim = case.settings.objective
    name = {"changeovers": "The number of changeovers", "stock": "Closing stock"}.get(aim, aim.capitalize())
    if not differ(before, now):
        return f"{name} is the same."
    size = money(case, abs(now - before)) if aim in ("profit", "cost", "revenue") else spell(abs(now - before))
    percent = f" ({spell_percent(abs(now / before - 1))})" if before else ""
    return f"{name} is {size}{percent} {'higher' if now > before else 'lower'}."


def _verdict(case: Case, last: LastRun, run: LastRun, inputs: int, moved: bool) -> str:
    comparable = last.kpis and (last.periods, last.settings["objective"]) == (run.periods, run.settings["objective"])
    parts = [objective_change(case, last.objective, run.objective)] if comparable else []
    parts.append(f"{count_of(inputs, 'change')} to the input." if inputs else "The input is the same.")
    if not moved:
        parts.append("So is every decision." if not inputs else "No decision has changed.")
    elif not inputs and last.settings == run.settings:
        parts.append("The decisions differ because the search went on, or by your own edits or freezing.")
    return " ".join(parts)


def count_of(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'' if count == 1 else 's'}"


def compare_figures(page: Page, titles: tuple[str, str], before: Mapping[str, float], now: Mapping[str, float]) -> None:
    """Adds a table of KPIs before and now. Each row has a format of its own, as the figures differ in kind."""
    heads = [Head("Figure", span=2), *(Head(title, Kind.NUMBER, 2) for title in (*titles, "Change"))]
    names = [name for name in now if name in before]
    first = page.row + 1
    page.table(heads, [[name.replace("_", " ").capitalize(), None, None, None] for name in names])
    for position, cell in enumerate(page.sheet.cells):
        if cell.row >= first and cell.column:
            name = names[cell.row - first]
            figures = before[name], now[name], (now[name] - before[name]) * differ(before[name], now[name])
            whole = max(map(abs, figures)) >= 1000 or all(float(figure).is_integer() for figure in figures)
            digits = "0.0%" if name in _SHARES else "#,##0" if whole else "#,##0.00"
            style = replace(cell.style, number_format=f'{"+" if cell.column == 6 else ""}{digits};-{digits};"–"')
            page.sheet.cells[position] = replace(cell, value=figures[cell.column // 2 - 1], style=style)


def list_inputs(page: Page, changes: Sequence[InputChange]) -> None:
    if not changes:
        return
    page.section("Input", first_of(len(changes), MOST_LISTED))
    rows: list[list[Value]] = [
        [Link(f"{sheet}!{cell}", sheet, cell) if cell else sheet, row, column, before, now]
        for sheet, cell, row, column, before, now in changes[:MOST_LISTED]
    ]
    page.table(
        [Head("Cell"), Head("Row", span=4), Head("Column", span=2), Head("Was", span=2), Head("Is", span=2)], rows
    )


def first_of(count: int, listed: int, which: str = "first") -> str:
    return f"The {which} {listed} of {count:,} changes." if count > listed else ""


def subject(key: Named) -> str:
    """Describes a decision without the word for its kind."""
    words = Choice(str(key[0]), 0, *key[2:]).what
    return words.partition(" ")[2].removeprefix("of ")


_Amounts = Mapping[Named, float]


def _list_amounts(
    page: Page, title: str, keys: list[Named], before: _Amounts, now: _Amounts, periods: list[str]
) -> None:
    largest = sorted(keys, key=lambda key: -abs(now.get(key, 0.0) - before.get(key, 0.0)))[:_OF_EACH_KIND]
    page.section(title, first_of(len(keys), _OF_EACH_KIND, "largest"))
    rows: list[list[Value]] = [
        [key[1], subject(key), before.get(key, 0.0), now.get(key, 0.0), now.get(key, 0.0) - before.get(key, 0.0)]
        for key in sorted(largest, key=lambda key: (periods.index(str(key[1])), subject(key)))
    ]
    page.table(
        [Head("Period"), Head("What", span=7), *(Head(t, Kind.NUMBER) for t in ("Last run", "Now", "Change"))], rows
    )


def _list_modes(page: Page, title: str, keys: list[Named], before: _Amounts, now: _Amounts, periods: list[str]) -> None:
    modes = [{(key[1], key[3]): key[4] for key in each if key[0] == "mode"} for each in (before, now)]
    places = sorted({(key[1], key[3]) for key in keys}, key=lambda place: (periods.index(str(place[0])), place[1]))
    page.section(title, first_of(len(places), _OF_EACH_KIND))
    rows = [[*place, *(each.get(place, "changing over") for each in modes)] for place in places[:_OF_EACH_KIND]]
    page.table([Head("Period"), Head("Line", span=4), Head("Last run", span=3), Head("Now", span=3)], rows)
