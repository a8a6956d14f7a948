"""Tells the sheets, tables and names that an earlier run put into a workbook from the user's own.

The marks are hidden defined names, which Excel, LibreOffice and openpyxl all keep:

- `scplan_sheet`, scoped to a result sheet, holds that sheet's title as text. Renaming or copying the sheet does not
  change the text, so the two no longer agree and the sheet is the user's.
- `scplan_group`, scoped likewise, holds the sheet's group as text. A sheet without it belongs to the plan.
- `scplan_name_X`, scoped to the workbook so that it outlives a deleted sheet, says that the name X is a result.
  It holds the group as text, or 1 for the plan.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...report.layout import PLAN
from .book import DefinedName, Tab, WorkbookPart
from .references import FormulaReferences
from .text import unescape

SHEET_MARK = "scplan_sheet"
GROUP_MARK = "scplan_group"
NAME_MARK = "scplan_name_"
_CODE_NAME = re.compile(rb'<(?:\w+:)?sheetPr\s[^>]*?codeName="([^"]+)"')
_ONE_CELL = re.compile(r"(?:'((?:[^']|'')+)'|([^'!(]+))!\$?[A-Z]+\$?\d+")


@dataclass(frozen=True)
class ExistingTable:
    name: str
    id: int
    headers: list[str]
    tab: Tab


class Ownership:
    """Splits a workbook's tabs, tables and names into the results that this run replaces and the user's own.

    Results of other groups count as the user's. `groups` is None for every group. `kept` are result sheets that the
    user has built upon. `read_references` returns what is referred to outside the given sheets and names.
    """

    def __init__(
        self,
        tabs: Sequence[Tab],
        names: Sequence[DefinedName],
        tables: Sequence[ExistingTable],
        groups: Collection[str] | None,
        read_references: Callable[[Sequence[Tab], Sequence[DefinedName]], FormulaReferences],
        kept: Collection[Tab] = (),
    ) -> None:
        marked = {tab: group for tab, group in marked_tabs(names).items() if tab not in kept}
        self.groups = {tab: group for tab, group in marked.items() if groups is None or group in groups}
        self.tabs = [tab for tab in tabs if tab in self.groups]
        self.tables = [table for table in tables if table.tab in self.groups]
        marks = {name.name: _text(name.formula) or PLAN for name in names if name.name.startswith(NAME_MARK)}
        marks = {mark: group for mark, group in marks.items() if groups is None or group in groups}
        cell_names = _cell_names(tabs, [name for name in names if NAME_MARK + name.name in marks], self.tabs)
        self.cell_names = {name.name: tab for name, tab in cell_names.items()}  # and the sheet each points at
        self.name_groups = {name: marks[NAME_MARK + name] for name in self.cell_names}
        # Every defined name that a run writes afresh.
        self.bookkeeping = [
            name
            for name in names
            if name in cell_names or name.name in marks or _is_bookkeeping(name, self.tabs, marked)
        ]
        self.users_tabs = [tab for tab in tabs if tab not in self.groups]
        self.users_tables = [table for table in tables if table.tab not in self.groups]
        self.users_names = [name for name in names if name not in self.bookkeeping]
        self._read_references = read_references

    @cached_property
    def references(self) -> FormulaReferences:
        """Returns what the user's formulas refer to. It is read on demand, as that is slow in an open workbook."""
        return self._read_references(self.tabs, self.users_names)


def text_formula(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def sheet_marks(title: str, group: str) -> dict[str, str]:
    """Returns the defined names that mark a result sheet, with their formulas."""
    return {SHEET_MARK: text_formula(title)} | ({} if group == PLAN else {GROUP_MARK: text_formula(group)})


def name_mark(group: str) -> str:
    return "1" if group == PLAN else text_formula(group)


def marked_tabs(names: Sequence[DefinedName]) -> dict[Tab, str]:
    """Maps each tab that is marked as a result sheet to its group."""
    groups = {name.scope: _text(name.formula) for name in names if name.name == GROUP_MARK}
    return {
        name.scope: groups.get(name.scope) or PLAN
        for name in names
        if name.name == SHEET_MARK and name.scope and name.formula == text_formula(name.scope.title)
    }


def read_ownership(book: WorkbookPart, notes: list[str], groups: Collection[str] | None = None) -> Ownership:
    def references(ours: Sequence[Tab], names: Sequence[DefinedName]) -> FormulaReferences:
        parts = book.package.reachable(avoiding=[tab.part for tab in ours])
        return FormulaReferences(
            (book.package.read(p) for p in parts if _may_refer(p)), (name.formula for name in names)
        )

    tables = [table for tab in book.tabs for table in _tables(book, tab)]
    due = [tab for tab, group in marked_tabs(book.names).items() if groups is None or group in groups]
    kept = [tab for tab in due if _built_upon(book, tab, tables)]
    notes.extend(built_upon_note(tab.title) for tab in kept)
    return Ownership(book.tabs, book.names, tables, groups, references, kept)


def built_upon_note(title: str) -> str:
    return f'The sheet "{title}" has a pivot table or slicer of yours, so it is kept as it is and no longer updated.'


def code_name(book: WorkbookPart, tab: Tab) -> str | None:
    """Returns the name by which VBA knows the sheet, if it has one."""
    match = _CODE_NAME.search(book.package.read(tab.part), 0, 4096) if tab.part else None
    return match[1].decode() if match else None


def _tables(book: WorkbookPart, tab: Tab) -> list[ExistingTable]:
    return [
        ExistingTable(
            root.get("displayName"),
            int(root.get("id")),
            [unescape(column.get("name")) for column in root.iterfind("{*}tableColumns/{*}tableColumn")],
            tab,
        )
        for root in map(book.package.xml, book.package.related(tab.part, "table"))
    ]


def _built_upon(book: WorkbookPart, tab: Tab, tables: list[ExistingTable]) -> bool:
    """Returns whether the sheet has a pivot table or slicer, whose cache would dangle if it were replaced."""
    package = book.package
    sliced = {
        int(cache.get("tableId"))
        for part in package.related(book.part, "slicerCache")
        for cache in package.xml(part).iter("{*}tableSlicerCache")
    }
    return bool(package.related(tab.part, "pivotTable", "slicer", "timeline")) or any(
        table.tab is tab and table.id in sliced for table in tables
    )


def _text(formula: str) -> str:
    return formula[1:-1].replace('""', '"') if formula.startswith('"') else ""


def _cell_names(tabs: Sequence[Tab], marked: Sequence[DefinedName], ours: list[Tab]) -> dict[DefinedName, Tab | None]:
    """Maps result names to their tabs, except those that moved with a renamed sheet or that the user redefined."""
    by_title = {tab.title: tab for tab in tabs}
    found: dict[DefinedName, Tab | None] = {}
    for name in marked:
        if name.scope:
            continue
        if name.formula == "#N/A" or "#REF!" in name.formula:
            found[name] = None
        elif match := _ONE_CELL.fullmatch(name.formula):
            tab = by_title.get(match[2] or match[1].replace("''", "'"))
            if tab is None or tab in ours:
                found[name] = tab
    return found


def _is_bookkeeping(name: DefinedName, ours: list[Tab], marked: Collection[Tab]) -> bool:
    # A mark on a sheet that has become the user's goes too, so that the sheet stays theirs under any later title.
    if name.name in (SHEET_MARK, GROUP_MARK):
        return name.scope in ours or name.scope not in marked
    # Excel's own: print areas, filter ranges and custom views.
    return name.scope in ours and (name.name.startswith("_xlnm.") or ".wvu." in name.name)


def _may_refer(part: str) -> bool:
    name = part.lower()
    return name.endswith((".xml", ".vml")) and not any(bulk in name for bulk in ("sharedstrings", "cacherecords"))
