"""How names are compared, and what a mistyped one may have meant."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections.abc import Iterable
from datetime import date, datetime, time
from functools import lru_cache


def as_name(value: object) -> str:
    """The text of a cell that names something, the same whether Excel holds it as text, number or date."""
    if isinstance(value, datetime):
        return value.date().isoformat() if value.time() == time() else value.isoformat(" ", "minutes")
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value).strip()


@lru_cache(maxsize=65536)
def fold(name: str) -> str:
    """Names that differ only in letter case or spacing are one name."""
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


def fold_label(label: str) -> str:
    """Our own words (sheets, headers, settings, choices) also match without spaces, dashes or stars."""
    return re.sub(r"[\s_*-]", "", fold(label))


def nearest(name: str, known: Iterable[str], likeness: float = 0.6) -> str | None:
    by_fold = {fold(other): other for other in known}
    close = difflib.get_close_matches(fold(name), by_fold, n=1, cutoff=likeness)
    return by_fold[close[0]] if close else None


def mistyped_for(name: str, known: Iterable[str]) -> str | None:
    """A known name of which this one is surely a slip; "Depot 7" or "Depot B" is no slip for "Depot 1"."""

    def marks(text: str) -> list[str]:
        return re.findall(r"\d+|\b\w\b", fold(text))

    return nearest(name, (other for other in known if marks(other) == marks(name)), likeness=0.85)


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A sentence with a leading space, or nothing."""
    close = nearest(name, known)
    return f' Did you mean "{close}"?' if close else ""


def one_of(words: Iterable[str]) -> str:
    *first, last = words
    return f"{', '.join(first)} or {last}" if first else last
