"""Checks the keys by which an analyst asks for amounts and variables, and spells them as the case does."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from itertools import product

from ....data.case import Case
from ....data.names import as_name, did_you_mean, fold, one_of
from ....problems import invalid
from ..records import Choice
from ..schema import LOCKS

# The keys of each kind of amount. They are the columns of that kind of lock.
_KEYS = {
    kind: (*(column.lower() for column in columns if column.lower() in Choice._fields), "period")
    for kind, columns in LOCKS.items()
    if "Quantity" in columns
} | {"stock": ("site", "product", "period")}


class Amounts:
    """Resolves an analyst's keys to the choices of one case."""

    def __init__(self, case: Case) -> None:
        self._periods = case.calendar.index
        known: dict[str, Iterable[str | None]] = {
            "period": case.calendar.names,
            "site": case.sites,
            "to": case.sites,
            "line": case.lines,
            "mode": [*(key[1] for key in case.outputs), *(task for _, task in case.tasks)],
            "product": case.products,
            "lane": [lane.name for lane, _ in case.lanes],
            "fleet": [fleet.name for fleet in case.fleets],
            "supplier": [key[2] for key in case.supply],
            "customer": [row.customer for row in case.demand],
            "loan": case.loans if case.cash else (),
        }
        self.known = {field: by_fold(names) for field, names in known.items()}

    def matching(self, kind: str, key: Mapping[str, object]) -> list[Choice]:
        """Returns the names that the key stands for, one for each period and listed value. Raises InvalidInput."""
        check_among("kind of amount", kind, _KEYS)
        for field in key:
            check_among(f"key of {kind}", field, _KEYS[kind])
        names = {field: spelled(field, value, self.known[field]) for field, value in key.items()}
        periods = [self._periods[name] for name in names.pop("period", self._periods)]
        return [
            Choice(kind, period, **dict(zip(names, values, strict=True)))
            for period, values in product(periods, product(*names.values()))
        ]


def check_among(what: str, word: str, words: Collection[str]) -> None:
    """Raises InvalidInput, with a suggestion, unless `word` is one of `words`."""
    if word not in words:
        raise invalid(f'"{word}" is no {what}.{did_you_mean(str(word), words)} Use {one_of(words or ["none"])}.')


def by_fold(names: Iterable[object]) -> dict[str, str]:
    """Maps the case-folded form of each name to its spelling."""
    return {fold(name): name for name in map(as_name, set(names) - {None})}


def spelled(field: str, value: object, known: Mapping[str, str]) -> list[str]:
    """Returns the known spelling of a name, or of each name in a collection. Raises InvalidInput."""
    names = list(map(as_name, value if isinstance(value, Iterable) and not isinstance(value, str) else [value]))
    for name in names:
        if fold(name) not in known:
            hint = did_you_mean(name, known.values()) or " Spell it as the workbook does."
            raise invalid(f'There is no {"site" if field == "to" else field} "{name}".{hint}')
    return list(dict.fromkeys(known[fold(name)] for name in names))
