"""Chooses names that Excel accepts, that are not the user's, and that stay the same from run to run."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from itertools import count

from .text import clip, printable

_TITLE_LENGTH = 31
_NAME_LENGTH = 230  # Excel's 255, less room for a suffix and for the prefix of the name's mark
_NOT_IN_TITLE = re.compile(r"[\[\]:*?/\\\n]|_(?=x[0-9A-Fa-f]{4}_)")
_NOT_A_NAME = re.compile(r"[A-Z]{1,3}\d+|R\d*|(R\d*)?C\d*|TRUE|FALSE", re.IGNORECASE)
_REMEMBERED = 100  # how many variants are searched for the one an earlier run used


def title_variant(wanted: str, attempt: int) -> str:
    """Returns a valid sheet title for each attempt: Summary, Summary (plan), Summary (plan 2) and so on."""
    suffix = ("", " (plan)")[attempt] if attempt < 2 else f" (plan {attempt})"
    stem = _NOT_IN_TITLE.sub(" ", printable(wanted)).strip("' ") or "Results"
    return clip(stem, _TITLE_LENGTH - len(suffix)).rstrip("' ") + suffix


def name_variant(wanted: str, attempt: int) -> str:
    """Returns a valid table or cell name for each attempt: Profit, Profit_plan, Profit_plan2 and so on."""
    stem = "".join(char if char.isalpha() or char in "0123456789" else "_" for char in clip(wanted, _NAME_LENGTH))
    stem = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_.", stem)
    if not stem or stem[0].isdigit() or _NOT_A_NAME.fullmatch(stem):
        stem = "_" + stem
    return stem + (("", "_plan")[attempt] if attempt < 2 else f"_plan{attempt}")


class NameAllocator:
    """Allocates names that are unique regardless of letter case, preferring those of an earlier run."""

    def __init__(self, variant: Callable[[str, int], str], taken: Iterable[str], earlier: Iterable[str]) -> None:
        self._variant = variant
        self._taken = {name.casefold() for name in taken}
        self._earlier = {name.casefold(): name for name in earlier}

    def give(self, wanted: str) -> str:
        # What an earlier run chose comes first, even if a plainer name has come free: formulas may point at it.
        for attempt in range(_REMEMBERED if self._earlier else 0):
            key = self._variant(wanted, attempt).casefold()
            if key in self._earlier and key not in self._taken:
                self._taken.add(key)
                return self._earlier.pop(key)
        variants = (self._variant(wanted, attempt) for attempt in count())
        name = next(name for name in variants if name.casefold() not in self._taken)
        self._taken.add(name.casefold())
        return name
