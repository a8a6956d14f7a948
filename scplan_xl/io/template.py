"""Authors a new input workbook from the schema: a guide, then each sheet with notes and drop-downs."""

from __future__ import annotations

import io
from collections.abc import Mapping, Sequence
from datetime import date, datetime
from numbers import Real
from typing import Any, NamedTuple

import xlsxwriter

from ..data.names import as_name, fold_label
from ..data.schema.declare import Column, Sheet, Type
from ..data.schema.planners import honoured_columns, honoured_settings
from ..data.schema.settings import FORMAT_VERSION, SETTINGS
from ..data.schema.sheets import SHEETS
from .guide import NAVY, PALE, TOPIC_OF, write_guide

_CHECKED_ROWS = 5000  # that get drop-downs and checks

_Format = dict[str, object]
_HEADER: _Format = {"bold": True, "valign": "vcenter", "bottom": 1, "bottom_color": NAVY}
_REQUIRED = _HEADER | {"bg_color": NAVY, "font_color": "#FFFFFF"}
_OPTIONAL = _HEADER | {"bg_color": PALE, "font_color": NAVY}
_TEXT: _Format = {"align": "left", "indent": 1}
_FIGURE: _Format = {"align": "right", "indent": 1}
_DATE: _Format = {"num_format": "yyyy-mm-dd"}
_SPECIAL = {
    ("Loans", "Rate"): _FIGURE | {"num_format": "0.00%"},
    ("Settings", "Value"): _TEXT,
    ("Settings", "What it means"): _TEXT | {"font_color": "#666666"},
}


class InputTable(NamedTuple):
    headers: Sequence[object]
    rows: Sequence[Sequence[object]]


_EMPTY = InputTable([], [])


def author_workbook(tables: Mapping[str, InputTable], about: str = "") -> bytes:
    """Returns a new workbook in which `tables` fill the sheets they name. `about` describes it on the guide.

    A blank workbook has every sheet. A filled one has its own first, and then the others that its planner honours.
    """
    given = _completed(SHEETS["Settings"], tables.get("Settings", _EMPTY), SHEETS["Settings"].columns).rows
    values = {fold_label(as_name(name)): value for name, value, *_ in given if value is not None}
    planner = fold_label(as_name(values.get("planner", "periods")))
    offered = {name: honoured_columns(planner, sheet) if tables else sheet.columns for name, sheet in SHEETS.items()}
    settings = [
        setting
        for setting in SETTINGS.values()
        if not tables or setting in honoured_settings(planner) or fold_label(setting.name) in values
    ]
    leading = [s for name, s in SHEETS.items() if not tables or name == "Settings" or tables.get(name, _EMPTY).rows]
    spare = [sheet for name, sheet in SHEETS.items() if offered[name] and sheet not in leading]

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"title": "scplan-xl", "created": datetime(2026, 1, 1)})  # so that builds repeat
        more = f"Empty sheets that the {planner} planner can also use"
        write_guide(book, about, [("Filled sheets" if tables else "The sheets", leading), (more, spare)])
        writer = _SheetWriter(book)
        for sheet in (*leading, *spare):
            if sheet.name == "Settings":
                page = writer.add(sheet, _settings_table(settings, values))
                for number, setting in enumerate(settings, 1):
                    _validate(page, setting, 1, number, number)
            else:
                page = writer.add(sheet, _completed(sheet, tables.get(sheet.name, _EMPTY), offered[sheet.name]))
            if sheet in leading:
                page.set_tab_color(TOPIC_OF[sheet.name].colour)
    return content.getvalue()


def _completed(sheet: Sheet, table: InputTable, offered: Sequence[Column]) -> InputTable:
    """Returns the table with the offered and given columns in the schema's order, followed by the user's own."""
    given = {fold_label(as_name(header)): index for index, header in enumerate(table.headers)}
    wide = sheet.name == "Demand" and bool(table.rows) and "quantity" not in given
    ours = [
        column.name
        for column in sheet.columns
        if (column in offered or fold_label(column.name) in given)
        and not (wide and column.name in ("Period", "Quantity"))
    ]
    sources = [given.get(fold_label(name)) for name in ours]
    others = [index for index in range(len(table.headers)) if index not in sources]
    return InputTable(
        [*ours, *(table.headers[index] for index in others)],
        [[None if index is None else row[index] for index in (*sources, *others)] for row in table.rows],
    )


def _settings_table(settings: Sequence[Column], values: Mapping[str, object]) -> InputTable:
    values = {"formatversion": FORMAT_VERSION, **values}
    rows = [[setting.name, values.get(fold_label(setting.name)), setting.note] for setting in settings]
    return InputTable(["Setting", "Value", "What it means"], rows)


class _SheetWriter:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._date = book.add_format(_TEXT | _DATE)

    def add(self, sheet: Sheet, table: InputTable) -> Any:
        page = self._book.add_worksheet(sheet.name)
        page.freeze_panes(1, 0)
        page.set_landscape()
        page.fit_to_pages(1, 0)
        page.repeat_rows(0)
        page.set_row(0, 20)
        for index, header in enumerate(table.headers):
            column = sheet.by_name.get(as_name(header))
            cells = [row[index] for row in table.rows]
            body = _SPECIAL.get((sheet.name, as_name(header))) or _alignment(column, cells)
            look = _REQUIRED if column and column.required else _OPTIONAL
            look = look | {"align": body["align"], "indent": 1} | (_DATE if isinstance(header, date) else {})
            self._write(page, 0, index, header, self._book.add_format(look))
            longest = max(len(as_name(value or "")) for value in [header, *cells])
            names = column is not None and column.type in (Type.NAME, Type.ANY)
            page.set_column(index, index, max(longest + 4, 18 if names else 11), self._book.add_format(body))
            if column:
                page.write_comment(0, index, column.note, {"width": 280, "height": 110, "font_size": 9})
                _validate(page, column, index, 1, max(_CHECKED_ROWS, len(table.rows)))
        for number, row in enumerate(table.rows, 1):
            for index, value in enumerate(row):
                self._write(page, number, index, value, None)
        return page

    def _write(self, page: Any, row: int, column: int, value: object, style: Any) -> None:
        if isinstance(value, date):
            page.write_datetime(row, column, value, style or self._date)
        elif isinstance(value, Real) and not isinstance(value, bool) and abs(float(value)) < float("inf"):
            page.write_number(row, column, value, style)
        elif value is not None:
            page.write_string(row, column, as_name(value), style)


def _alignment(column: Column | None, cells: Sequence[object]) -> _Format:
    numeric = column.type in (Type.NUMBER, Type.WHOLE) if column else any(isinstance(cell, Real) for cell in cells)
    return _FIGURE if numeric else _TEXT


def _validate(page: Any, column: Column, index: int, first: int, last: int) -> None:
    rule: dict[str, object]
    if column.type in (Type.CHOICE, Type.YES_NO):
        rule = {"validate": "list", "source": list(column.choices or ("yes", "no"))}
    elif column.refers and column.type is Type.NAME:
        # A warning only: a planner may well type a name before adding it to its list.
        names = f"=OFFSET('{column.refers}'!$A$2,0,0,MAX(1,COUNTA('{column.refers}'!$A:$A)-1),1)"
        message = f"This name is not listed in {column.refers}."
        rule = {"validate": "list", "source": names, "error_type": "warning", "error_message": message}
    elif column.type in (Type.NUMBER, Type.WHOLE) and column.least is not None:
        rule = {
            "validate": "integer" if column.type is Type.WHOLE else "decimal",
            "criteria": ">" if column.above else ">=",
            "value": column.least,
            "error_message": f"{column.name} takes a {column.allowed}.",
        }
    else:
        return
    page.data_validation(first, index, last, index, rule)
