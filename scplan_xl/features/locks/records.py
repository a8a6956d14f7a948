"""Decisions by name, and the locks, fixed amounts and added rules on them."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from operator import itemgetter
from typing import NamedTuple

from ...data.rows import FromRow


class Choice(NamedTuple):
    """Names a decision to which a plan gives an amount. Each kind fills only the fields that apply to it.

    A `mode` has the amount 1 if a campaign line ends the period in it. Only `sales` tell origins apart.
    """

    kind: str  # mode, production, shipment, purchase, sales or loan
    period: int
    site: str | None = None
    line: str | None = None
    mode: str | None = None
    product: str | None = None
    to: str | None = None
    lane: str | None = None
    fleet: str | None = None
    supplier: str | None = None
    customer: str | None = None
    loan: str | None = None
    origin: str | None = None

    @property
    def what(self) -> str:
        """Describes the decision in words, without its period. Names that are None are left out."""

        def part(before: str, name: str | None) -> str:
            return f" {before} {name}" if name else ""

        goods = part("of", self.product)
        if self.kind == "mode":
            return f"mode {self.mode} on {self.line}"
        if self.kind == "production":
            where = part("on", self.line) or part("at", self.site)
            return f"production{goods}{where}{part('in mode', None if self.mode == self.product else self.mode)}"
        if self.kind == "shipment":
            return f"shipment{goods}{part('from', self.site)}{part('to', self.to)}{part('by', self.lane or self.fleet)}"
        if self.kind == "loan":
            return f"draw{part('of', self.loan)}"
        other = part("from", self.supplier) + part("to", self.customer)
        return f"{'purchase' if self.kind == 'purchase' else 'delivery'}{goods}{part('at', self.site)}{other}"


@dataclass(frozen=True, slots=True)
class Lock(FromRow):
    """Requires least ≤ Σ amounts of the choices that it covers ≤ most."""

    names: Choice  # a missing name matches any
    least: float = 0.0
    most: float = math.inf
    other_than: tuple[str, str] | None = None  # a field and a name: it covers only choices with another name there

    def covers(self, choice: Choice) -> bool:
        if self.other_than and getattr(choice, self.other_than[0]) in (None, self.other_than[1]):
            return False
        return all(wanted is None or wanted == name for wanted, name in zip(self.names, choice, strict=True))


@dataclass(frozen=True)
class Fixed:
    """Amounts taken over from a plan. Whatever else the first `periods` could decide is 0, except for sales."""

    amounts: Mapping[Choice, float]
    periods: int = 0
    by_hand: bool = False  # they are from the result sheets, which leave modes and fleets open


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
