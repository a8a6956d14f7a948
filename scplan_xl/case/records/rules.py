"""Linear constraints that an analyst adds from Python, stated over a plan's named amounts."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Collection
from operator import itemgetter
from typing import NamedTuple

from .cycle import Choice


class AddedRule(NamedTuple):
    """Requires least ≤ Σ factor × amount ≤ most. Each term's amount is the sum of the choices that match its names."""

    name: str
    terms: tuple[tuple[Choice, float], ...]
    least: float
    most: float  # equal to `least`, unless one of the two is infinite

    def forced(self, most_of: Callable[[Choice], float]) -> dict[tuple[str, str | None], float]:
        """Returns how much the rule can call for, by kind of choice and product, given an upper bound on each term."""
        found: dict[tuple[str, str | None], float] = defaultdict(float)
        for sign, side in ((1, self.least), (-1, -self.most)):
            if side > -math.inf:
                need = side + sum(abs(factor) * most_of(names) for names, factor in self.terms if sign * factor < 0)
                for names, factor in self.terms:
                    if sign * factor > 0:
                        found[names.kind, names.product] = max(found[names.kind, names.product], need / abs(factor))
        return found


class ChoiceIndex:
    """Finds the choices that match some names, where a missing name matches any."""

    def __init__(self, choices: Collection[Choice]) -> None:
        self._choices = choices
        self._groups: dict[tuple[int, ...], dict[object, list[Choice]]] = {}  # by the fields that are given

    def matching(self, names: Choice) -> list[Choice]:
        given = tuple(field for field, name in enumerate(names) if name is not None)
        key = itemgetter(*given)
        if given not in self._groups:
            self._groups[given] = defaultdict(list)
            for choice in self._choices:
                self._groups[given][key(choice)].append(choice)
        return self._groups[given].get(key(names), [])
