"""Clips, escapes and quotes text as the .xlsx format requires."""

from __future__ import annotations

import re

_SURROGATE = re.compile("[\ud800-\udfff]")
_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\ufffe\uffff]")
# A literal "_x0041_" would be read back as "A", so its underscore is escaped too.
_NEEDS_ESCAPE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")


def clip(text: str, limit: int) -> str:
    """Cuts text to `limit` characters as Excel counts them, which is in UTF-16 units."""
    return _SURROGATE.sub("\ufffd", text).encode("utf-16-le")[: 2 * limit].decode("utf-16-le", "ignore")


def printable(text: str, limit: int = 255) -> str:
    """Clips a label and replaces its control characters, other than line breaks, by spaces."""
    return _CONTROL.sub(" ", clip(text, limit))


def escape(text: str) -> str:
    """Escapes the characters that XML cannot carry as _xHHHH_."""
    return _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def unescape(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)


def on_sheet(title: str, address: str) -> str:
    """Returns a reference to an address on a sheet, such as 'Bob''s plan'!$A$1."""
    return "'" + title.replace("'", "''") + "'!" + address
