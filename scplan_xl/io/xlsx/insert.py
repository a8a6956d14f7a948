"""Puts result sheets into the user's package, in place of those of an earlier run."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import count

from ...report.layout import Sheet, replaced_groups
from .arrange import Arrangement, arrange
from .book import WorkbookPart
from .markup import discard
from .ownership import NAME_MARK, Ownership, code_name, name_mark, read_ownership, sheet_marks
from .package import ROOT, Package
from .render import WORKSHEET, print_titles, render
from .styles import Styles


def insert_results(book: WorkbookPart, sheets: Sequence[Sheet], remove: Collection[str] = ()) -> list[str]:
    """Inserts the result sheets, removes the groups in `remove`, and returns notes for the user."""
    if not sheets and not remove:
        raise ValueError("A report needs at least one sheet.")
    notes: list[str] = []
    package = book.package
    old = read_ownership(book, notes, replaced_groups(sheets, remove))
    new = arrange(old, sheets, notes)
    feeds_formulas = _feeds_formulas(old, new)

    code_names = {tab.title: code_name(book, tab) for tab in old.tabs}
    _clear(book, old, new)
    tabs = {tab.title: tab for tab in book.tabs}
    styles = Styles(package, book.part)
    users_ids = {table.id for table in old.users_tables}
    table_ids = (number for number in count(1) if number not in users_ids)
    for sheet in new.sheets:
        tab = tabs[sheet.name] = tabs.get(sheet.name) or book.add_tab(sheet.name)
        rendered = render(sheet, styles, table_ids, book.date1904, code_names.get(sheet.name))
        book.attach(tab, _copy(rendered, WORKSHEET, package))
        if sheet.hidden:
            tab.element.set("state", "hidden")
        for mark, formula in sheet_marks(tab.title, sheet.group).items():
            book.add_name(mark, formula, tab, hidden=True)
        if titles := print_titles(sheet):
            book.add_name("_xlnm.Print_Titles", titles, tab)
    for name, formula in new.cell_names.items():
        book.add_name(name, formula)
        book.add_name(NAME_MARK + name, name_mark(new.name_groups[name]), hidden=True)

    if feeds_formulas:
        book.recalculate_on_load()
    styles.save()
    book.save(active=tabs[new.sheets[0].name] if sheets else book.showing())
    _drop_list_of_titles(package)
    return notes


def _clear(book: WorkbookPart, old: Ownership, new: Arrangement) -> None:
    """Removes the earlier run's sheets and names, but keeps the tabs that this run fills again."""
    package = book.package
    titles = {sheet.name for sheet in new.sheets}
    removed = [tab for tab in old.tabs if tab.title not in titles]
    # The calculation chain lists every formula, those on result sheets too, and Excel reports damage if one is gone.
    # It builds a new chain when there is none.
    ids = {str(tab.id) for tab in old.tabs}
    chains = [
        part
        for part in package.related(book.part, "calcChain")
        if removed or (ids and any(cell.get("i") in ids for cell in package.xml(part)))
    ]
    package.detach(book.part, [*chains, *(tab.part for tab in old.tabs)])
    book.remove_names(old.bookkeeping)
    for tab in removed:
        book.remove_tab(tab)


def _copy(source: Package, part: str, target: Package) -> str:
    """Copies a part and all that it needs under free names. Relationship ids are kept, as the part quotes them."""
    copied = target.add(part, source.read(part), source.content_type(part))
    for link in source.relationships(part):
        target.relate(copied, link.kind, _copy(source, link.part, target), link.id)
    return copied


def _feeds_formulas(old: Ownership, new: Arrangement) -> bool:
    names = [*new.cell_names, *(table.name for sheet in new.sheets for table in sheet.tables)]
    theirs = old.references
    return theirs.calls_addin or any(map(theirs.to_name, names)) or any(theirs.to_sheet(s.name) for s in new.sheets)


def _drop_list_of_titles(package: Package) -> None:
    """Removes the optional list of sheets and names from the file's properties. Excel writes it again."""
    for part in package.related(ROOT, "extended-properties"):
        root = package.xml(part)
        if stale := [*root.iterfind("{*}HeadingPairs"), *root.iterfind("{*}TitlesOfParts")]:
            for element in stale:
                discard(element)
            package.write_xml(part, root)
