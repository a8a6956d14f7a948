"""Stores the keys of a model's variables or constraints, such as line, product and period."""

from __future__ import annotations

from array import array
from typing import Any

Key = dict[str, Any]  # names as the case spells them; periods, steps and rows of demand by position


class Keys:
    """Stores keys in flat lists, as a dictionary for each of a million variables would take 200 MB."""

    def __init__(self) -> None:
        self._fields: list[str] = []
        self._values: list[Any] = []
        self._starts = array("i", [0])

    def append(self, key: Key) -> None:
        self._fields += key
        self._values += key.values()
        self._starts.append(len(self._values))

    def __len__(self) -> int:
        return len(self._starts) - 1

    def __getitem__(self, position: int) -> Key:
        part = slice(self._starts[position], self._starts[position + 1])
        return dict(zip(self._fields[part], self._values[part], strict=True))
