"""Which sheets, tables and names of a workbook an earlier run put there.

The marks are hidden defined names, which Excel, LibreOffice and openpyxl all keep:

- `scplan_sheet`, scoped to a result sheet, holds that sheet's title as text. Renaming or copying the sheet does not
  change the text, so the two no longer agree and the sheet is the user's.
- `scplan_name_X`, scoped to the workbook so that it outlives a deleted sheet, says that the name X is a result.
"""

from __future__ import annotations

import re
from dataclasses import dataclass

from .book import Book, Name, Tab
from .references import References
from .text import unescape

SHEET_MARK = "scplan_sheet"
NAME_MARK = "scplan_name_"
_CODE_NAME = re.compile(rb'<(?:\w+:)?sheetPr\s[^>]*?codeName="([^"]+)"')
_ONE_CELL = re.compile(r"(?:'((?:[^']|'')+)'|([^'!(]+))!\$?[A-Z]+\$?\d+")


@dataclass(frozen=True)
class OldTable:
    name: str
    id: int
    headers: list[str]
    tab: Tab


@dataclass(frozen=True)
class Inventory:
    """The workbook before this run."""

    tabs: list[Tab]  # ours, as are the next three
    tables: list[OldTable]
    cell_names: dict[str, Tab | None]  # and the sheet each points at
    bookkeeping: list[Name]  # every defined name that a run writes afresh
    users_tables: list[OldTable]
    references: References  # the user's


def sheet_mark(title: str) -> str:
    """The formula of the mark on a result sheet."""
    return '"' + title.replace('"', '""') + '"'


def take_inventory(book: Book, notes: list[str]) -> Inventory:
    tables = [table for tab in book.tabs for table in _tables(book, tab)]
    marked = {
        name.scope
        for name in book.names
        if name.name == SHEET_MARK and name.scope and name.formula == sheet_mark(name.scope.title)
    }
    tabs = []
    for tab in book.tabs:
        if tab in marked and _built_upon(book, tab, tables):
            notes.append(
                f'The sheet "{tab.title}" has a pivot table or slicer of yours, so it is kept as it is and no '
                "longer updated."
            )
        elif tab in marked:
            tabs.append(tab)
    cell_names = _cell_names(book, tabs)
    bookkeeping = [name for name in book.names if name in cell_names or _is_bookkeeping(name, tabs)]
    parts = book.package.reachable(avoiding=[tab.part for tab in tabs])
    references = References(
        (book.package.read(part) for part in parts if _may_refer(part)),
        (name.formula for name in book.names if name not in bookkeeping),
    )
    return Inventory(
        tabs=tabs,
        tables=[table for table in tables if table.tab in tabs],
        cell_names={name.name: tab for name, tab in cell_names.items()},
        bookkeeping=bookkeeping,
        users_tables=[table for table in tables if table.tab not in tabs],
        references=references,
    )


def code_name(book: Book, tab: Tab) -> str | None:
    """What VBA calls the sheet."""
    match = _CODE_NAME.search(book.package.read(tab.part), 0, 4096) if tab.part else None
    return match[1].decode() if match else None


def _tables(book: Book, tab: Tab) -> list[OldTable]:
    return [
        OldTable(
            root.get("displayName"),
            int(root.get("id")),
            [unescape(column.get("name")) for column in root.iterfind("{*}tableColumns/{*}tableColumn")],
            tab,
        )
        for root in map(book.package.xml, book.package.related(tab.part, "table"))
    ]


def _built_upon(book: Book, tab: Tab, tables: list[OldTable]) -> bool:
    """Pivot tables and slicers have caches elsewhere in the package, which would dangle without the sheet."""
    package = book.package
    sliced = {
        int(cache.get("tableId"))
        for part in package.related(book.part, "slicerCache")
        for cache in package.xml(part).iter("{*}tableSlicerCache")
    }
    return bool(package.related(tab.part, "pivotTable", "slicer", "timeline")) or any(
        table.tab is tab and table.id in sliced for table in tables
    )


def _cell_names(book: Book, ours: list[Tab]) -> dict[Name, Tab | None]:
    """Marked names, except those that went along with a renamed sheet or that the user has redefined."""
    marks = {name.name for name in book.names if name.name.startswith(NAME_MARK)}
    by_title = {tab.title: tab for tab in book.tabs}
    found: dict[Name, Tab | None] = {}
    for name in book.names:
        if name.scope or NAME_MARK + name.name not in marks:
            continue
        if name.formula == "#N/A" or "#REF!" in name.formula:
            found[name] = None
        elif match := _ONE_CELL.fullmatch(name.formula):
            tab = by_title.get(match[2] or match[1].replace("''", "'"))
            if tab is None or tab in ours:
                found[name] = tab
    return found


def _is_bookkeeping(name: Name, ours: list[Tab]) -> bool:
    # A mark on a sheet that has become the user's goes too, so that the sheet stays theirs under any later title.
    if name.name == SHEET_MARK or name.name.startswith(NAME_MARK):
        return True
    # Excel's own: print areas, filter ranges and custom views.
    return name.scope in ours and (name.name.startswith("_xlnm.") or ".wvu." in name.name)


def _may_refer(part: str) -> bool:
    name = part.lower()
    return name.endswith((".xml", ".vml")) and not any(bulk in name for bulk in ("sharedstrings", "cacherecords"))
