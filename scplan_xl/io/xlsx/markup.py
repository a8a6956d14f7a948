"""Parses and edits XML parts, keeping the order of elements that Excel requires."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeAlias

from lxml import etree

Element: TypeAlias = Any  # lxml ships no annotations

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def parse(content: bytes) -> Element:
    return etree.fromstring(content, etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True))


def serialise(root: Element) -> bytes:
    # lxml keeps unused namespace declarations, which mc:Ignorable names and Excel therefore needs.
    return bytes(etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True))


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def add(parent: Element, tag: str, /, **attributes: object) -> Element:
    """Appends a child in the parent's namespace, and returns it."""
    name = etree.QName(etree.QName(parent).namespace, tag)
    return etree.SubElement(parent, name, {key: str(value) for key, value in attributes.items()})


def ensure(parent: Element, tag: str, after: Sequence[str] = ()) -> Element:
    """Returns the child `tag`. A missing one is inserted behind the last child named in `after`, or else first."""
    child = parent.find("{*}" + tag)
    if child is None:
        position = max((index + 1 for index, other in enumerate(parent) if local_name(other) in after), default=0)
        child = add(parent, tag)
        parent.insert(position, child)
    return child


def discard(element: Element) -> None:
    element.getparent().remove(element)
