"""Edits a workbook as a zip of parts tied by relationships. A part that is not written keeps its bytes."""

from __future__ import annotations

import io
import posixpath
import zipfile
import zlib
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import chain, count
from typing import IO
from urllib.parse import unquote

from .markup import RELATIONSHIPS, Element, add, discard, parse, serialise

ROOT = ""  # the package itself, as the owner of relationships
DAMAGE = (zipfile.BadZipFile, zlib.error, SyntaxError, LookupError, TypeError, ValueError)  # what a damaged file raises
_CONTENT_TYPES = "[Content_Types].xml"
_NO_RELATIONSHIPS = b'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>'


@dataclass(frozen=True)
class Relationship:
    id: str
    type: str
    part: str

    @property
    def kind(self) -> str:
        return self.type.rpartition("/")[2]


class Package:
    def __init__(self, content: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        entries = [entry for entry in self._archive.infolist() if not entry.is_dir()]
        self._names = {_key(entry.filename): entry.filename for entry in entries}
        # A part stays packed until it is written.
        self._parts: dict[str, bytes | zipfile.ZipInfo] = {_key(entry.filename): entry for entry in entries}
        self.unpacked_size = sum(entry.file_size for entry in entries)

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._parts

    def read(self, part: str) -> bytes:
        content = self._parts[_key(part)]
        return content if isinstance(content, bytes) else self._archive.read(content)

    def open(self, part: str) -> IO[bytes]:
        content = self._parts[_key(part)]
        return io.BytesIO(content) if isinstance(content, bytes) else self._archive.open(content)

    def check(self, but: Collection[str] = ()) -> None:
        """Reads every part except `but`, so that zipfile raises an error if one is damaged."""
        for part in set(self._names.values()).difference(but):
            with self.open(part) as stream:
                while stream.read(2**20):
                    pass

    def write(self, part: str, content: bytes) -> None:
        self._names.setdefault(_key(part), part)
        self._parts[_key(part)] = content

    def xml(self, part: str) -> Element:
        return parse(self.read(part))

    def write_xml(self, part: str, root: Element) -> None:
        self.write(part, serialise(root))

    def add(self, like: str, content: bytes, content_type: str) -> str:
        """Stores a new part as `like`, or else under the first free name of that series."""
        stem, extension = posixpath.splitext(like)
        names = chain([like], (f"{stem.rstrip('0123456789')}{number}{extension}" for number in count(1)))
        part = next(name for name in names if name not in self and _relationships_of(name) not in self)
        self.write(part, content)
        self.set_content_type(part, content_type)
        return part

    def remove(self, parts: Iterable[str]) -> None:
        gone = {_key(name) for part in parts for name in (part, _relationships_of(part))}
        for key in gone & self._parts.keys():
            del self._parts[key], self._names[key]
        types = self.xml(_CONTENT_TYPES)
        for override in types.findall("{*}Override"):
            if _key(override.get("PartName")) in gone:
                discard(override)
        self.write_xml(_CONTENT_TYPES, types)

    def content_type(self, part: str) -> str:
        override = _override(self.xml(_CONTENT_TYPES), part)
        return "" if override is None else str(override.get("ContentType"))

    def set_content_type(self, part: str, content_type: str) -> None:
        types = self.xml(_CONTENT_TYPES)
        override = _override(types, part)
        if override is None:
            override = add(types, "Override", PartName="/" + part)
        override.set("ContentType", content_type)
        self.write_xml(_CONTENT_TYPES, types)

    def relationships(self, owner: str) -> list[Relationship]:
        """Returns the owner's relationships that lead to a part of this package."""
        found = []
        for link in self._links(owner):
            part = posixpath.normpath(posixpath.join("/", posixpath.dirname(owner), link.get("Target", "")))
            if link.get("TargetMode") != "External" and part in self:
                found.append(Relationship(link.get("Id"), link.get("Type"), self._names[_key(part)]))
        return found

    def related(self, owner: str, *kinds: str) -> list[str]:
        return [link.part for link in self.relationships(owner) if link.kind in kinds]

    def relate(self, owner: str, kind: str, part: str, link_id: str | None = None) -> str:
        """Adds a relationship and returns its id. `kind` is a standard type such as "worksheet", or a whole URI."""
        links = self._links(owner)
        used = {link.get("Id") for link in links}
        link_id = link_id or next(f"rId{number}" for number in count(1) if f"rId{number}" not in used)
        target = posixpath.relpath("/" + part, "/" + posixpath.dirname(owner))
        add(links, "Relationship", Id=link_id, Type=kind if "/" in kind else f"{RELATIONSHIPS}/{kind}", Target=target)
        self.write_xml(_relationships_of(owner), links)
        return link_id

    def detach(self, owner: str, parts: Collection[str]) -> None:
        """Drops the owner's relationships to `parts`, and every part that only those kept alive."""
        if not parts:
            return
        before = self.reachable()
        ids = {link.id for link in self.relationships(owner) if link.part in parts}
        links = self._links(owner)
        links[:] = [link for link in links if link.get("Id") not in ids]
        self.write_xml(_relationships_of(owner), links)
        self.remove(before - self.reachable())

    def reachable(self, avoiding: Collection[str] = ()) -> set[str]:
        found: set[str] = set()
        waiting = [ROOT]
        while waiting:
            new = {link.part for link in self.relationships(waiting.pop())}.difference(found, avoiding)
            found |= new
            waiting += new
        return found

    def to_bytes(self) -> bytes:
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for name in self._names.values():
                content = self.read(name)
                level = 2 if len(content) > 2**20 else 4  # on a large sheet, twice as fast and hardly larger
                # A bare ZipInfo is dated 1980, as Excel's entries are, so equal results give equal files.
                archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, compresslevel=level)
        return buffer.getvalue()

    def _links(self, owner: str) -> Element:
        part = _relationships_of(owner)
        return parse(self.read(part) if part in self else _NO_RELATIONSHIPS)


def _key(part: str) -> str:
    """Normalises a part's name: case is ignored, and programs disagree about percent signs and slashes."""
    return unquote(part).replace("\\", "/").lstrip("/").lower()


def _relationships_of(owner: str) -> str:
    folder, name = posixpath.split(owner)
    return posixpath.join(folder, "_rels", name + ".rels")


def _override(types: Element, part: str) -> Element | None:
    key = _key(part)
    return next((entry for entry in types.iterfind("{*}Override") if _key(entry.get("PartName")) == key), None)
