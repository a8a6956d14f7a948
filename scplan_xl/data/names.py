"""Normalises names for comparison, and suggests what a mistyped name may have meant."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections.abc import Iterable
from datetime import date, datetime, time
from functools import lru_cache

from .grid import INVISIBLE, Padded

_VISIBLE = dict.fromkeys(map(ord, INVISIBLE))
_LOOK_ALIKES = str.maketrans("‐‑‒–—−‘’“”", "------''\"\"")
_TOTAL = (
    r"(?:(?:grand|sub|overall)[ -]?)?(?:totals?|totale|totaal|sum)|(?:zwischen|gesamt)?(?:summe|ergebnis)|gesamt"
    r"|sous-total|total général|total general|somme|suma|razem|итого|всего|合计|合計|总计|総計|小计|小計|합계|σ|∑"
)


def as_name(value: object) -> str:
    """Returns a cell's value as a name, the same whether Excel holds it as text, number or date."""
    if isinstance(value, str):
        return value.strip().strip(INVISIBLE).strip()
    if isinstance(value, Padded):
        return str(int(value)).zfill(value.digits)
    if isinstance(value, datetime):
        return value.date().isoformat() if value.time() == time() else value.isoformat(" ", "minutes")
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value).strip()


@lru_cache(maxsize=65536)
def fold(name: str) -> str:
    """Returns the key by which names are compared, which ignores letter case and spacing."""
    return " ".join(unicodedata.normalize("NFC", name.translate(_VISIBLE)).casefold().split())


@lru_cache(maxsize=65536)
def loose(name: str) -> str:
    """Returns a fallback key for when `fold` finds no match: it also ignores leading zeros and look-alike signs."""
    text = unicodedata.normalize("NFKC", fold(name)).translate(_LOOK_ALIKES).replace("ı", "i").replace("i\u0307", "i")
    text = re.sub(r"(?<!\d) | (?!\d)", "", text)
    code = re.fullmatch(r"'?0*(\d+)(?:\.0)?", text)
    return code[1] if code else text


@lru_cache(maxsize=4096)
def fold_label(label: str) -> str:
    """Returns the key for a sheet, header, setting or choice, which also ignores punctuation."""
    return re.sub(r"[\s_*.:-]", "", loose(label))


@lru_cache(maxsize=65536)
def says_total(text: str) -> bool:
    """Returns whether the text begins or ends with a word for a total, as "Plant Total" does."""
    return bool(re.search(rf"^\W*(?:{_TOTAL})(?!\w)|(?<!\w)(?:{_TOTAL})\W*$", fold(text)))


def is_total(text: str) -> bool:
    return bool(re.fullmatch(rf"\W*(?:{_TOTAL})\W*", fold(text)))


def nearest(name: str, known: Iterable[str], likeness: float = 0.6) -> str | None:
    by_fold = {fold(other): other for other in known}
    close = difflib.get_close_matches(fold(name), by_fold, n=1, cutoff=likeness)
    return by_fold[close[0]] if close else None


def mistyped_for(name: str, known: Iterable[str]) -> str | None:
    """Returns the known name of which `name` is surely a typo. "Depot 7" is no typo for "Depot 1"."""

    def marks(text: str) -> list[str]:
        return re.findall(r"\d+|\b\w\b", fold(text))

    return nearest(name, (other for other in known if marks(other) == marks(name)), likeness=0.85)


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """Returns ' Did you mean "X"?' for the closest known name, or "" if none is close."""
    close = nearest(name, known)
    return f' Did you mean "{close}"?' if close else ""


def one_of(words: Iterable[str]) -> str:
    *first, last = words
    return f"{', '.join(first)} or {last}" if first else last
