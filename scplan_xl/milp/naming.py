"""Names for variables and constraints, such as make_Plant_Line1_Jam_Jan, that are safe in MPS and LP files."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from .keys import Key, Keys

# CBC's LP reader and PuLP's writer take 100 characters. The rest is kept for suffixes.
_LONGEST, _LONGEST_PART = 84, 30
# What a reader of LP files would take for a keyword or a number.
_RESERVED = re.compile(
    r"(m(in|ax)(imi[sz]e|imum)?|s(ubject|uch|t|os|emis?)|bounds?|free|gen(erals?)?|int(egers?)?|bin(ary|aries)?|end|obj)$"
    r"|inf|nan|e?\d|e$",
    re.IGNORECASE,
)


class Labels(NamedTuple):
    """Holds the kind and the key of a model's first variables or constraints. Any later ones have neither."""

    kinds: Sequence[str] = ()
    keys: Keys = Keys()
    periods: Sequence[str] = ()  # their names, as a key holds a period by its position

    def key(self, index: int) -> Key:
        """Returns a key with its period by name."""
        key = self.keys[index]
        if isinstance(period := key.get("period"), int) and 0 <= period < len(self.periods):
            key["period"] = self.periods[period]
        return key

    def names(self, count: int, unlabelled: str) -> list[str]:
        """Returns that many distinct names. Repeats end in __2, __3 and so on, which no other name does."""
        part, seen, names = cache(_part), Counter[str](), []
        for index in range(count):
            if index < len(self.kinds):
                words, last = [part(self.kinds[index])], None
                for value in self.key(index).values():
                    if value is not None and (value != last or type(value) is not str):  # a mode is often its product
                        words.append(part(last := value))
                name = "_".join(words)[:_LONGEST].rstrip("_")
                name = f"x_{name}" if _RESERVED.match(name) else name
            else:
                name = f"{unlabelled}{index}"
            seen[name] = repeat = seen.get(name, 0) + 1
            names.append(name if repeat == 1 else f"{name}__{repeat}")
        return names


def _part(value: object) -> str:
    """Spells a value in ASCII letters, digits and single underscores. Other scripts become code points."""
    text = unicodedata.normalize("NFKD", f"{value:g}" if isinstance(value, float) else str(value))
    letters = (
        letter if letter.isascii() else f"u{ord(letter):x}" if letter.isalnum() else " "
        for letter in text
        if not unicodedata.combining(letter)
    )
    return re.sub(r"[^A-Za-z0-9]+", "_", "".join(letters)).strip("_")[:_LONGEST_PART].rstrip("_") or "x"
