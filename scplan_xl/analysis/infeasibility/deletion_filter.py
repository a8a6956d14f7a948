"""Reduces a set to an irreducible subset, such as an irreducible infeasible subsystem (IIS), by halving."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")


def deletion_filter(kept: list[T], enough: Callable[[list[T]], bool], group: Callable[[T], tuple[int, ...]]) -> None:
    """Drops items from `kept`, the last first, for as long as the rest is still `enough`.

    It works in place, so `kept` is enough whenever time runs out. It tries to drop neighbours of one `group` together.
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
    """Returns where to halve a list: at the middle one of the boundaries between its coarsest groups."""
    for depth in range(1, len(groups[0]) + 1):
        if edges := [at for at in range(1, len(groups)) if groups[at][:depth] != groups[at - 1][:depth]]:
            return edges[(len(edges) - 1) // 2]
    return len(groups) // 2
