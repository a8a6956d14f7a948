"""Sums amounts by key."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)


def totals(pairs: Iterable[tuple[Key, float]]) -> defaultdict[Key, float]:
    sums: defaultdict[Key, float] = defaultdict(float)
    for key, amount in pairs:
        sums[key] += amount
    return sums
