"""Makes a result sheet say when the inputs have changed, by formulas that need neither macros nor Python.

A hidden sheet keeps the inputs as they were planned, and a formula for each input sheet compares the two.
"""

from __future__ import annotations

import hashlib
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import date, time, timedelta
from decimal import Decimal

from xlsxwriter.utility import xl_col_to_name, xl_range_abs, xl_rowcol_to_cell

from ...data.grid import MAX_COLUMNS, Grid
from ...data.sheet_names import input_sheet
from ...report.layout import INPUTS_CHANGED, PLAN, Cell, Formula, Sheet, Value
from .cells import stored_value
from .text import on_sheet

_TITLE = "scplan inputs"
_ABOUT = "The inputs as they were planned. Formulas here tell the Summary when they change."
_MOST_CELLS = 60_000  # that are copied; Excel compares them again after every edit
_MARGIN = 30  # columns watched to the right of the data
_UNSAFE_TEXT = re.compile("[\x00-\x09\x0b-\x1f]|_x[0-9A-Fa-f]{4}_")  # programs read these back differently


def with_change_detection(sheets: Sequence[Sheet], inputs: Callable[[], Mapping[str, Grid]]) -> list[Sheet]:
    """Returns `sheets` with a working formula for each INPUTS_CHANGED, plus the hidden sheet that it reads."""
    watchers = [sheet for sheet in sheets if any(cell.value is INPUTS_CHANGED for cell in sheet.cells)]
    if not watchers:
        return list(sheets)
    group = watchers[0].group
    copy = Sheet(_TITLE if group == PLAN else f"{_TITLE} {group}"[:31], hidden=True, group=group)
    stamp = _fill(copy, inputs())
    # The stamp keeps a copy of this sheet from vouching for the inputs of a later run.
    current, changed = on_sheet(copy.name, "$B$1"), on_sheet(copy.name, "$C$1")
    warning = f'IF({changed}="","","Inputs have changed since this plan was made: "&{changed})'
    formula = Formula(f'IFERROR(IF({current}="{stamp}",{warning},"This sheet is from an earlier plan."),"")', "")

    def wired(sheet: Sheet) -> Sheet:
        return replace(
            sheet, cells=[replace(c, value=formula) if c.value is INPUTS_CHANGED else c for c in sheet.cells]
        )

    return [*map(wired, sheets), copy]


def _fill(copy: Sheet, grids: Mapping[str, Grid]) -> str:
    """Fills the hidden sheet with the comparing formulas (row 2) and the inputs (below). Returns a hash of those."""
    watched = [(title, sheet.name, grid) for title, grid in grids.items() if (sheet := input_sheet(title))]
    watched.sort(key=lambda entry: _size(entry[2])[0] * _size(entry[2])[1])
    top, room = 2, _MOST_CELLS
    digest = hashlib.sha256()
    for position, (title, name, grid) in enumerate(watched):
        rows, columns = _size(grid)
        copies = {
            (r - 1, c): v if type(v) is float else float(v) if type(v) is int else _copy_of(v)
            for r in sorted(grid)
            for c, v in enumerate(grid[r])
            if v is not None and v != ""
        }
        digest.update(repr(list(copies.items())).encode(errors="replace"))
        data = on_sheet(title, xl_range_abs(0, 0, rows - 1, columns - 1))
        around = on_sheet(title, "$A:$" + xl_col_to_name(min(columns + _MARGIN, MAX_COLUMNS) - 1))
        tests = [f"{_count(around)}={_count(data)}"]
        if rows * columns <= room:
            copy.cells += [Cell(top + r, c, value) for (r, c), value in copies.items() if value is not None]
            kept = xl_range_abs(top, 0, top + rows - 1, columns - 1)
            comparable = rows * columns - sum(value is None for value in copies.values())
            tests.append(f"{_equal_cells(data, kept)}>={comparable}")
            top, room = top + rows, room - rows * columns
        elif None not in copies.values():
            tests += _same_totals(data, list(copies.values()), getattr(grid, "date1904", False))
        flag = f'IFERROR(IF(AND({",".join(tests)}),"",", {name}"),", {name}")'
        copy.cells.append(Cell(1, position, Formula(flag, "")))
    stamp = "run " + digest.hexdigest()[:12]
    flags = "&".join(xl_rowcol_to_cell(1, position) for position in range(len(watched))) or '""'
    copy.cells += [Cell(0, 0, _ABOUT), Cell(0, 1, stamp), Cell(0, 2, Formula(f"MID({flags},3,200)", ""))]
    return stamp


def _size(grid: Grid) -> tuple[int, int]:
    return max(grid, default=1), max([1, *map(len, grid.values())])


def _copy_of(value: object) -> Value:
    """Returns the value to keep for comparison, or None if the cell cannot be copied exactly and is not compared."""
    if isinstance(value, bool):
        return Formula("1=1" if value else "1=0", str(value).upper())
    if isinstance(value, str):
        return None if _UNSAFE_TEXT.search(value) else value
    if isinstance(value, time):
        value = timedelta(hours=value.hour, minutes=value.minute, seconds=value.second, microseconds=value.microsecond)
    if isinstance(value, timedelta):
        return value / timedelta(days=1)
    if isinstance(value, date):
        return value if value.year >= 1904 else None
    return float(value) if isinstance(value, int | float | Decimal) else None


def _count(cells: str) -> str:
    """Returns a formula that counts numbers and text, but not the empty text of formulas that wait for data."""
    return f'COUNT({cells})+COUNTIF({cells},"?*")'


def _equal_cells(one: str, other: str) -> str:
    """Returns a formula that counts equal cells. 1/test makes both FALSE and an error "not a number"."""
    # Dates are rounded on reading, so numbers need only be near.
    near = f"ISNUMBER({one})*ISNUMBER({other})*(ABS({one}-{other})*10^9<=ABS({other}))"
    return f"SUMPRODUCT(--(ISNUMBER(1/EXACT({one},{other}))+ISNUMBER(1/({near}))>0))"


def _same_totals(data: str, values: list[Value], date1904: bool) -> list[str]:
    """Returns formulas that compare the counts and the sum of a sheet that is too large to copy."""
    held = [stored_value(value, date1904) for value in values if not isinstance(value, Formula)]
    numbers = [value for value in held if isinstance(value, float)]
    slack = 1e-12 * sum(map(abs, numbers)) + 1e-7 * sum(isinstance(value, date) for value in values)
    texts = f'SUMPRODUCT(ISTEXT({data})*({data}<>""))={len(held) - len(numbers)}'
    return [texts, f"COUNT({data})>={len(numbers)}", f"ABS(SUM({data})-({sum(numbers):.14E}))<={slack:.1E}"]
