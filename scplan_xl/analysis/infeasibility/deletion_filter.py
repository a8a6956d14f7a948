"""Searches by halving: the fewest relaxables that matter, and the least that each has to turn."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")


def deletion_filter(kept: list[T], enough: Callable[[list[T]], bool], group: Callable[[T], tuple[int, ...]]) -> None:
    """Drops items, the last first, until no more can go with the rest still `enough`.

    It works in place, so that `kept` is enough whenever time runs out. Neighbours of one `group` go together.
    """

    def drop(chunk: list[T], needed: bool) -> bool:
        if not needed:
            gone = set(chunk)
            rest = [item for item in kept if item not in gone]
            if enough(rest):
                kept[:] = rest
                return True
        if len(chunk) > 1:
            middle = _split([group(item) for item in chunk])
            drop(chunk[:middle], needed=drop(chunk[middle:], needed=False))
        return False

    if kept:
        drop(list(kept), needed=False)


def _split(groups: Sequence[tuple[int, ...]]) -> int:
    """Between the coarsest groups that differ, with as many on either side."""
    for depth in range(1, len(groups[0]) + 1):
        if edges := [at for at in range(1, len(groups)) if groups[at][:depth] != groups[at - 1][:depth]]:
            return edges[(len(edges) - 1) // 2]
    return len(groups) // 2
