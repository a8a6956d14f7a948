"""Finds the cells of a workbook that the features' limits apply to, and eases them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ...data.case import Case
from ...data.limits import Limit, To, filled_in, unit_label
from ...data.names import as_name, fold
from ...data.rows import Row
from ...data.schema.declare import Column, Type
from ...data.schema.sheets import SHEETS
from ...features.registry import LIMITS
from ...milp.params import Param
from ..source import CaseSource, CellChange, Place
from .oracle import Relaxable, Relaxed

_TIMES = 1000  # covers a figure typed in kilograms for tonnes
_SMALL_CASE = 200  # line-periods


@dataclass(frozen=True, eq=False)
class RelaxableCell(Relaxable):
    """Stands for one cell that can be eased, or for a few that must agree."""

    limit: Limit
    row: Row = field(repr=False)
    positions: tuple[int, ...]  # of its rows in the CaseSource; none for a setting
    place: Place
    unit: str

    @property
    def label(self) -> str:
        return str(self.place) if self.place.cell else f"{self.limit.column} in Settings"

    def spelled(self, value: Any) -> str:
        if isinstance(value, float):
            unit = self.unit.removesuffix("s") if value == 1 and self.limit.declared.unit != "quantity" else self.unit
            return f"{value:,.12g} {unit}".rstrip()
        return "blank" if value is None else ("yes" if value else "no") if isinstance(value, bool) else as_name(value)

    def words(self, template: str, value: Any) -> str:
        size = self.spelled(abs(value)) if self.gradual else ""
        return filled_in(template, self.row.values | {"value": self.spelled(value), "size": size})


def relaxable_cells(source: CaseSource, case: Case) -> list[RelaxableCell]:
    """Lists the cells that easing would change, in the order of their limits."""
    sizes = _sizes(source, case)
    small = len(case.lines) * len(case.calendar.names) * len(case.products) <= _SMALL_CASE
    products = {fold(name): name for name in case.products}
    found = []
    for limit in LIMITS:
        if limit.to is To.DOUBLE and limit.declared.unit == "count" and not small:
            continue
        column = limit.declared
        for row, positions, cell in _cells(limit, source, case):
            value = row[limit.column]
            loosest = _loosest(limit, column, value, sizes)
            if loosest != value and (loosest is not None or value):
                product = products.get(fold(row.get("Product", "")))
                unit = unit_label(case, column.unit, product) if product or "quantity" not in column.unit else ""
                whole = column.type is Type.WHOLE or column.unit == "count"
                place = Place(row.sheet, cell)
                found.append(RelaxableCell(value, loosest, whole, limit, row, positions, place, unit))
    return found


def params_by_cell(
    source: CaseSource, case: Case, cells: list[RelaxableCell], params: list[Param]
) -> dict[RelaxableCell, list[int]]:
    """Returns the positions of the Params that come from each cell, for the cells that have any."""
    known: dict[tuple[str, str, str | None, str], RelaxableCell] = {}
    for cell in cells:
        sheet, column = cell.limit.sheet, cell.limit.column
        known[sheet, column, None, ""] = cell  # a setting needs no address
        for row in (source.tables[sheet][position] for position in cell.positions):
            known[sheet, column, row.cell(column), fold(as_name(row.get("Period", "")))] = cell
    found: dict[RelaxableCell, list[int]] = {cell: [] for cell in cells}
    for position, param in enumerate(params):
        sheet, column = param.limit.sheet, param.limit.column
        key = sheet, column, None if sheet == "Settings" else param.row.cell(column)
        period = "" if param.period is None else fold(case.calendar.names[param.period])
        if owner := known.get((*key, period)) or known.get((*key, "")):
            found[owner].append(position)
    return {cell: positions for cell, positions in found.items() if positions}


def eased(source: CaseSource, relaxed: Relaxed) -> CaseSource:
    changes = []
    for cell, value in relaxed.items():
        limit = cell.limit
        if limit.sheet == "Settings":
            source = source.with_setting(limit.column, value)
        for position in cell.positions:
            changes.append(CellChange(limit.sheet, position, limit.column, value))
            if limit.drags in cell.row and cell.row[limit.drags] > value:
                changes.append(CellChange(limit.sheet, position, limit.drags, value))
    return source.changed(changes)


def _cells(limit: Limit, source: CaseSource, case: Case) -> Iterator[tuple[Row, tuple[int, ...], str | None]]:
    """Yields the row, the positions of all rows that move with it, and the address of each of a limit's cells."""
    rows = source.tables[limit.sheet]
    if limit.sheet == "Settings":
        value, position = case.settings.row.get(limit.column, limit.blank), source.setting(limit.column)
        row = Row(case.settings.row.sheet, 1, {limit.column: value}, {})
        if value is not None and limit.when(row, case):
            yield row, (), None if position is None else rows[position].cell("Value")
        return
    alike: dict[tuple[object, ...], list[int]] = defaultdict(list)
    for position, row in enumerate(rows):
        if limit.column in row and limit.when(row, case):
            # A row that repeats another counts once, so the two move together as well.
            names = limit.together or SHEETS[limit.sheet].key
            key = tuple(fold(as_name(row.get(name, ""))) for name in names) or (position,)
            alike[*key, row[limit.column]].append(position)
    for positions in alike.values():
        yield rows[positions[0]], tuple(positions), rows[positions[0]].cell(limit.column)


def _sizes(source: CaseSource, case: Case) -> dict[str, float]:
    """Returns for each unit an amount beyond which a limit no longer binds."""
    sums: dict[str, float] = defaultdict(float)
    dearest = 0.0
    for name, rows in source.tables.items():
        for column in SHEETS[name].columns:
            amounts = [abs(row[column.name]) for row in rows if isinstance(row.get(column.name), float)]
            if column.unit == "money per unit":
                dearest = max([dearest, *amounts])
            elif column.unit.startswith("money per"):  # time or distance
                sums["money"] += _TIMES * max(amounts, default=0.0)
            elif column.blank != "no limit":
                sums[column.unit] += sum(amounts)
    periods, cash = len(case.calendar.names), case.cash
    quantity = 10 * max(1.0, sums["quantity"])
    money = periods * sums["money"] + quantity * dearest + (abs(cash.opening) + abs(cash.minimum) if cash else 0.0)
    return {
        "quantity": quantity,
        "quantity per time": quantity / min(case.calendar.lengths),
        "money": 10 * max(1.0, money),
        "time": case.calendar.boundaries[-1],
        "count": float(max(100, len(case.outputs) + periods)),
    }


def _loosest(limit: Limit, column: Column, value: Any, sizes: dict[str, float]) -> Any:
    match limit.to:
        case To.ZERO:
            return 0.0
        case To.LITTLE:
            return value / _TIMES
        case To.HALF:
            return value / 2
        case To.PLENTY if column.unit in ("time", "count"):
            return max(value, sizes[column.unit])
        case To.PLENTY:
            return max(value, float(f"{min(1e12, max(value * _TIMES, sizes.get(column.unit, 0.0))):.2g}"))
        case To.DOUBLE:
            return min(2 * value + 1, column.most or 2 * value + 1)
        case To.BLANK:
            return None
    return limit.to
