"""Finds what the user's formulas, charts, pivot tables, validations and links refer to."""

from __future__ import annotations

import html
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from .text import on_sheet, unescape

# Patterns, because parsing every sheet of a large workbook would take longer than the rest of the save.
_IN_ELEMENT = re.compile(
    r"<(?:\w+:)?(?:f|formula[12]?|calculatedColumnFormula|totalsRowFormula|Fmla\w+)(?:\s[^>]*)?(?<!/)>([^<]+)"
)
_POINTER = re.compile(r"<(?:\w+:)?(?:hyperlink|worksheetSource|rangeSet|dataRef|cfvo|formControlPr|sp)\s[^>]*>")
_ATTRIBUTE = re.compile(r"""\s(sheet|name|location|val|textlink|fmla\w+)\s*=\s*(["'])(.*?)\2""")

_WORD = r"[\w.\\]+"
_BRACKETS = r"\[(?:'.|[^\[\]'])*\]"
_TOKEN = re.compile(
    rf"""
      "(?P<text>(?:[^"]|"")*)"
    | '(?P<quoted>(?:[^']|'')+)'!
    | \[\d+\](?:{_WORD})?!(?:{_WORD}(?![\w.\\(]))?  # in another workbook, but for an add-in's function
    | (?P<sheets>{_WORD}(?::{_WORD})?)!
    | (?P<name>{_WORD})(?P<after>\(|{_BRACKETS}|\[(?:{_BRACKETS}|[\s,:@])*\])?
    """,
    re.VERBOSE,
)


class FormulaReferences:
    """The sheets, names and table columns that a set of formulas refers to, regardless of letter case."""

    def __init__(self, parts: Iterable[bytes], formulas: Iterable[str]) -> None:
        self._sheets: set[str] = set()
        self._names: set[str] = set()
        self.calls_addin = False  # one of our worksheet functions
        self._columns: defaultdict[str, set[str]] = defaultdict(set)
        for formula in {*formulas, *(formula for part in parts for formula in _formulas(part))}:
            self._read(unescape(formula).casefold())

    def to_sheet(self, title: str) -> bool:
        return title.casefold() in self._sheets

    def to_name(self, name: str) -> bool:
        """Returns whether a formula refers to this defined name or table."""
        return name.casefold() in self._names

    def to_column(self, table: str, header: str) -> bool:
        return header.casefold() in self._columns[table.casefold()]

    def _read(self, formula: str) -> None:
        for token in _TOKEN.finditer(formula):
            if token["text"] and ("indirect(" in formula or "hyperlink(" in formula):
                self._read(token["text"].replace('""', '"'))
            elif sheets := token["quoted"] or token["sheets"]:
                self._sheets.update(sheets.replace("''", "'").split(":"))
            elif token["after"] == "(":
                self.calls_addin |= token["name"].startswith("scplan")
            elif token["name"]:
                self._names.add(token["name"])
                for column in re.findall(_BRACKETS, token["after"] or ""):
                    self._columns[token["name"]].add(re.sub("'(.)", r"\1", column[1:-1]).strip())


def _formulas(part: bytes) -> Iterator[str]:
    markup = part.decode("utf-16" if part.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8", "replace")
    yield from map(html.unescape, _IN_ELEMENT.findall(markup))
    for tag in _POINTER.findall(markup):
        for attribute, _, spelled in _ATTRIBUTE.findall(tag):
            value = html.unescape(spelled)
            yield on_sheet(value, "") if attribute == "sheet" else value
