"""The plan as it stands in an open workbook's result tables."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any

from ..data.names import as_name, fold, fold_label
from ..data.sheet_names import input_sheet
from ..io.areas import address
from ..io.live.platforms import native_for
from ..io.live.read import contents
from ..io.xlsx.naming import name_variant, title_variant
from ..io.xlsx.ownership import NAME_MARK, SHEET_MARK, text_formula

Row = dict[str, Any]

_VARIANTS = 5  # of a title or name that the user had taken
_HEADER_ROWS = 5
_BY_PERIOD = ("Sales", "Stock plan", "Cash plan")


class Missing(LookupError):
    """The workbook has no such result, or no such product, site and so on."""


class StoredPlan:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._native = native_for(book)

    def figure(self, kpi: str) -> float:
        names = self._book.names
        wanted = "scplan_" + fold(kpi).removeprefix("scplan_").replace(" ", "_")
        for name in (name_variant(wanted, attempt) for attempt in range(_VARIANTS)):
            if NAME_MARK + name in names:
                with suppress(Exception):  # a name that has lost its cell
                    defined = names[name]
                    if "!" in defined.name:  # the active sheet's namesake, as a copy of the Summary has
                        defined = next(other for other in names if other.name == name)
                    return float(self._native.values(defined.refers_to_range)[0][0])
        raise Missing

    def rows(self, title: str, keys: Mapping[str, object]) -> list[Row]:
        """Returns the rows that match every key that is not None. Raises Missing for a name that the workbook lacks."""
        headers, table = self._table(title)
        found = table
        for header, key in keys.items():
            if key is None:
                continue
            if header not in headers:
                raise Missing
            present = {fold(as_name(row[header])) for row in table}
            spellings = self._spellings(header, key)
            match = next((spelled for spelled in spellings if spelled in present), None)
            if match is None and not any(name in spellings for name in self._known(header)):
                raise Missing
            found = [row for row in found if fold(as_name(row[header])) == match]
        return found

    def last_period(self, title: str) -> object:
        """Returns a table's last period in the order of the Periods sheet, since the user may have sorted the table."""
        present = {fold(as_name(row["Period"])): row["Period"] for row in self._table(title)[1]}
        listed = [name for name in self._listed("Period") if name in present]
        return present[(listed if {*listed} == {*present} else list(present))[-1]] if present else None

    def _table(self, title: str) -> tuple[list[str], list[Row]]:
        for variant in (title_variant(title, attempt) for attempt in range(_VARIANTS)):
            with suppress(Exception):  # no such sheet, mark or table
                sheet = self._book.sheets[variant]
                if sheet.names[SHEET_MARK].refers_to == "=" + text_formula(variant):
                    table = sheet.tables[0]
                    headers, *body = self._native.values(table.range)
                    filled = (row for row in body[: -1 if table.show_totals else None] if any(row))
                    return headers, [dict(zip(headers, row, strict=True)) for row in filled]
        raise Missing

    def _spellings(self, header: str, key: object) -> list[str]:
        """Returns the ways in which a table may spell a key. DATE(2027,1,1) arrives as a number."""
        spellings = [fold(as_name(key))]
        if header in ("Period", "Due") and isinstance(key, float) and 1000 < key < 1e6:
            epoch = datetime(1904, 1, 1) if self._native.date1904() else datetime(1899, 12, 30)
            spellings.append(as_name(epoch + timedelta(minutes=round(key * 1440))))
        return spellings

    def _known(self, header: str) -> Iterator[str]:
        """Yields every name that the workbook has for a Product, Site and so on."""
        kind = "Period" if header == "Due" else header
        for title in _BY_PERIOD:
            with suppress(Missing):
                yield from (fold(as_name(row[kind])) for row in self._table(title)[1] if kind in row)
        yield from self._listed(kind)

    def _listed(self, kind: str) -> Iterator[str]:
        """Yields the names in the column Product of the sheet Products, or likewise for another `kind`."""
        for sheet in self._book.sheets:
            if (declared := input_sheet(sheet.name)) and declared.name == kind + "s":
                for column in zip(*self._native.values(sheet.range(address(contents(sheet)))), strict=True):
                    names = [as_name(value) for value in column if value is not None]
                    if fold_label(kind) in map(fold_label, names[:_HEADER_ROWS]):
                        yield from map(fold, names)
