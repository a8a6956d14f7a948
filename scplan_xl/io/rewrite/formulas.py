"""Finds the user's formulas that depend on cells which are about to change."""

from __future__ import annotations

import html
import re
from collections.abc import Sequence

from openpyxl.formula.translate import Translator
from xlsxwriter.utility import xl_cell_to_rowcol

from ...data.sheet_names import input_sheet
from ..xlsx.book import WorkbookPart
from ..xlsx.markup import Element, discard
from ..xlsx.ownership import marked_tabs
from .edits import SheetEdit

_FORMULA = re.compile(rb"<(?:\w+:)?f(?:\s[^>]*)?>([^<]+)<|<(?:\w+:)?worksheetSource\s[^>]*sheet=\"([^\"]+)")
_TEXT = re.compile(r'"[^"]*"')
_ONE_CELL = re.compile(r"(?<![\w:$!.'\]])(?:(?:'((?:[^']|'')+)'|([\w.]+))!)?(\$?[A-Z]{1,3}\$?\d+)(?![\w:(])")


def refers_to(book: WorkbookPart, title: str) -> bool:
    """Returns whether a formula, name, chart or pivot table of the user's mentions the sheet."""
    package = book.package
    parts = package.reachable(avoiding=[tab.part for tab in marked_tabs(book.names)])
    found = (match for part in parts if part.endswith(".xml") for match in _FORMULA.findall(package.read(part)))
    formulas = [html.unescape((text or source + b"!").decode(errors="replace")) for text, source in found]
    formulas += [name.formula for name in book.names if not name.name.startswith("_xlnm.")]
    mention = re.compile(re.escape(title.replace("'", "''")) + "'?!", re.IGNORECASE)
    return any(map(mention.search, formulas))


def keep_values(book: WorkbookPart, edits: Sequence[SheetEdit]) -> list[str]:
    """Replaces each input formula that reads a changing cell by its value, and returns their addresses."""
    by_title = {edit.title.casefold(): edit for edit in edits}

    def changes(title: str, reference: str) -> bool:
        edit, (row, column) = by_title.get(title.casefold()), xl_cell_to_rowcol(reference)
        if edit is None:
            return False
        gone = (row + 1 in edit.rows_gone and column in edit.span) or column in edit.columns_gone
        return gone or (row + 1, column) in edit.cells

    kept = []
    for tab in book.tabs:
        if not (tab.part and input_sheet(tab.title) and _FORMULA.search(book.package.read(tab.part))):
            continue
        root = book.package.xml(tab.part)
        for cell, formula in _unshared(root):
            cells = _ONE_CELL.findall(_TEXT.sub("", formula.text or ""))
            follows = any(changes(quoted.replace("''", "'") or bare or tab.title, at) for quoted, bare, at in cells)
            if follows and cell.get("r") and not changes(tab.title, cell.get("r")):
                discard(formula)
                kept.append(f"{tab.title}!{cell.get('r')}")
        book.package.write_xml(tab.part, root)
    return kept


def _unshared(root: Element) -> list[tuple[Element, Element]]:
    """Expands shared formulas, whose master cell may be about to go, and returns each cell with its formula."""
    found = [(formula.getparent(), formula) for formula in root.iterfind("{*}sheetData/{*}row/{*}c/{*}f")]
    shared = [(cell, formula) for cell, formula in found if formula.get("t") == "shared"]
    origins = {f.get("si"): Translator("=" + f.text, cell.get("r")) for cell, f in shared if f.text}
    for cell, formula in shared:
        formula.text = origins[formula.get("si")].translate_formula(cell.get("r"))[1:]
        for attribute in ("t", "si", "ref"):
            formula.attrib.pop(attribute, None)
    return found
