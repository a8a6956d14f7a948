"""Parses numbers that are stored as text."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from .units import currency

_PARTS = re.compile(
    r"(?P<sign>[+-]?) ?(?P<before>[^\d.,+-]*?) ?(?P<inner>[+-]?) ?"
    r"(?P<digits>[.,]?\d(?:[\d.,' ]*\d)?[.,]?)(?P<exponent>[eE][+-]?\d+)? ?(?P<after>[^\d-].*?)?(?P<last>-?)"
)
_SIGNS = str.maketrans("−–’٫٬٪", "--'.'%")
# Groups of three, or India's groups of two before the last.
_GROUPED = r"[1-9]\d{{0,2}}(?:{0}\d{{3}})+|[1-9]\d?(?:{0}\d\d)+{0}\d{{3}}"
_WHOLE = {
    mark: re.compile("|".join([r"\d*", *(_GROUPED.format(separator) for separator in (other, " ", "'"))]))
    for mark, other in ((".", ","), (",", r"\."))
}


class Numeral(NamedTuple):
    by_mark: dict[str, float]  # its value under each decimal mark that gives it one
    unit: str  # whatever stands before and after the digits
    bare: str  # the text without that

    @property
    def ambiguous(self) -> bool:
        return len(set(self.by_mark.values())) > 1

    @property
    def mark(self) -> str | None:
        """Returns the decimal mark that this number proves, if any."""
        return next(iter(self.by_mark)) if len(self.by_mark) == 1 else None


@lru_cache(maxsize=65536)
def numeral(text: str) -> Numeral | None:
    """Parses a number with an optional unit, such as "1.234,5 kg". Returns None for any other text."""
    if any(unicodedata.category(character) == "No" for character in text.replace("m³", "m3")):
        return None  # normalising would turn 10² into 102
    text = " ".join(unicodedata.normalize("NFKC", text).translate(_SIGNS).split()).removeprefix("'")
    bracketed = text.startswith("(") and text.endswith(")")  # an accountant's minus
    parts = _PARTS.fullmatch(text[1:-1].strip() if bracketed else text)
    if not parts or (parts["before"] not in ("", "%") and not currency(parts["before"])):
        return None
    # A dash after the decimal mark, as in "12,-", stands for no cents.
    last = "" if parts["digits"][-1] in ".," else parts["last"]
    signs = parts["sign"] + parts["inner"] + last + "-" * bracketed
    by_mark = {}
    for mark, pattern in _WHOLE.items():
        whole, _, fraction = parts["digits"].partition(mark)
        if pattern.fullmatch(whole) and (not fraction or fraction.isdecimal()):
            if parts["exponent"] and whole and not whole.isdecimal():
                continue
            digits = re.sub(r"\D", "", whole)
            by_mark[mark] = float(f"{signs[:1]}{digits}.{fraction}{parts['exponent'] or ''}")
    unit = f"{parts['before']} {parts['after'] or ''}".strip()
    bare = f"{signs}{parts['digits']}{parts['exponent'] or ''}"
    return Numeral(by_mark, unit, bare) if by_mark and len(signs) <= 1 else None
