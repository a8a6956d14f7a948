"""Reads and edits the workbook part of a package: its tabs, defined names and views."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass
from itertools import count

from lxml import etree

from .markup import MAIN, RELATIONSHIPS, Element, add, discard, ensure
from .package import ROOT, Package
from .text import unescape

_LINK = f"{{{RELATIONSHIPS}}}id"
_BEFORE_NAMES = ("sheets", "functionGroups", "externalReferences")
_VIEW = re.compile(rb"<(?:[\w.-]+:)?sheetView\s[^>]*>")
_TABS_IN_SIGHT = 6  # what the tab bar of a small window holds
_SELECTED = re.compile(rb"""\stabSelected\s*=\s*(["'])(?:1|true)\1""")


@dataclass(eq=False)
class Tab:
    title: str
    part: str  # empty if the package lacks it
    element: Element

    @property
    def id(self) -> int:
        return int(self.element.get("sheetId"))


@dataclass(eq=False)
class DefinedName:
    name: str
    formula: str
    scope: Tab | None  # None: the whole workbook
    element: Element


class WorkbookPart:
    """The tabs and defined names of a package. The file refers to tabs by position, which `save` recomputes."""

    def __init__(self, package: Package) -> None:
        self.package = package
        self.part = package.related(ROOT, "officeDocument")[0]
        self._root = package.xml(self.part)
        parts = {link.id: link.part for link in package.relationships(self.part)}
        self.tabs = [
            Tab(unescape(element.get("name")), parts.get(element.get(_LINK), ""), element)
            for element in self._root.iterfind("{*}sheets/{*}sheet")
        ]
        self._at_first = {str(position): tab for position, tab in enumerate(self.tabs)}
        self._ids = count(1 + max((tab.id for tab in self.tabs), default=0))
        self.names = [
            DefinedName(
                element.get("name"), element.text or "", self._at_first.get(element.get("localSheetId")), element
            )
            for element in self._root.iterfind("{*}definedNames/{*}definedName")
        ]

    @property
    def date1904(self) -> bool:
        return any(element.get("date1904") in ("1", "true") for element in self._root.iterfind("{*}workbookPr"))

    def showing(self) -> Tab:
        """Returns the tab that the workbook opens on, or else the first that is not hidden."""
        view = self._root.find("{*}bookViews/{*}workbookView")
        active = self._at_first.get("0" if view is None else view.get("activeTab", "0"))
        visible = [tab for tab in self.tabs if tab.element.get("state", "visible") == "visible"]
        return active if active in visible else (visible or self.tabs)[0]

    def add_tab(self, title: str) -> Tab:
        attributes = {"name": title, "sheetId": str(next(self._ids))}
        element = etree.SubElement(
            self._root.find("{*}sheets"), f"{{{MAIN}}}sheet", attributes, nsmap={"r": RELATIONSHIPS}
        )
        self.tabs.append(Tab(title, "", element))
        return self.tabs[-1]

    def attach(self, tab: Tab, part: str) -> None:
        tab.part = part
        tab.element.set(_LINK, self.package.relate(self.part, "worksheet", part))

    def remove_tab(self, tab: Tab) -> None:
        self.remove_names([name for name in self.names if name.scope is tab])
        self.tabs.remove(tab)
        discard(tab.element)

    def add_name(self, name: str, formula: str, scope: Tab | None = None, hidden: bool = False) -> None:
        element = add(ensure(self._root, "definedNames", _BEFORE_NAMES), "definedName", name=name)
        element.text = formula
        if hidden:
            element.set("hidden", "1")
        self.names.append(DefinedName(name, formula, scope, element))

    def remove_names(self, names: Collection[DefinedName]) -> None:
        for name in names:
            self.names.remove(name)
            discard(name.element)

    def recalculate_on_load(self) -> None:
        ensure(self._root, "calcPr", (*_BEFORE_NAMES, "definedNames")).set("fullCalcOnLoad", "1")

    def save(self, active: Tab) -> None:
        for name in self.names:
            if name.scope:
                name.element.set("localSheetId", str(self.tabs.index(name.scope)))
        self._activate(active)
        self.package.write_xml(self.part, self._root)

    def _activate(self, active: Tab) -> None:
        position = self.tabs.index(active)
        active.element.attrib.pop("state", None)
        views = self._root.find("{*}bookViews")
        if views is None:
            views = add(self._root, "bookViews")
            self._root.find("{*}sheets").addprevious(views)
        ensure(views, "workbookView")
        for window, view in enumerate(views.iterfind("{*}workbookView")):
            # Further windows stay on the sheet they showed.
            showing = self._at_first.get(view.get("activeTab", "0")) if window else active
            shown = self.tabs.index(showing) if showing in self.tabs else position
            view.set("activeTab", str(shown))
            # Excel leaves the tab bar where the file has it, even if the active tab is then out of sight.
            if not 0 <= shown - int(view.get("firstSheet", "0")) < _TABS_IN_SIGHT:
                view.set("firstSheet", str(shown))
        for view in self._root.iterfind("{*}customWorkbookViews/{*}customWorkbookView"):
            if view.get("activeSheetId") not in {str(tab.id) for tab in self.tabs}:
                view.set("activeSheetId", str(active.id))
        for tab in self.tabs:
            if tab.part:
                self.package.write(tab.part, _with_selection(self.package.read(tab.part), tab is active))


def _with_selection(sheet: bytes, selected: bool) -> bytes:
    """Sets or clears a sheet's selected flag. Two selected tabs are a group, in which typing overwrites both."""
    if sheet.startswith((b"\xff\xfe", b"\xfe\xff")):
        codec = "utf-16-le" if sheet[0] == 0xFF else "utf-16-be"
        return _with_selection(sheet.decode(codec).encode(), selected).decode().encode(codec)

    if (view := _VIEW.search(sheet)) is None:
        return sheet
    tag = _SELECTED.sub(b"", view[0])
    tag = tag.replace(b" ", b' tabSelected="1" ', 1) if selected else tag
    return sheet if tag == view[0] else sheet[: view.start()] + tag + sheet[view.end() :]  # a large one is slow to copy
