"""Checks that a plan's rows name what the case lists, lie within the horizon, hold an amount and appear once.

Every other rule relies on this one, and so may index the case and take a row for the whole of its amount.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from numbers import Integral, Real
from operator import attrgetter
from types import NoneType
from typing import Any

from ...data.case import Case
from ...data.plan.tables import TABLES, Plan
from ...data.schema.columns import OTHER_ORIGIN
from ...data.timing import Timing
from ...features.transport.records import LaneKey
from ..verdict import Violation

_Test = Callable[[Any], bool]
# Solvers write this for infinity. Below it, no sum or product of amounts overflows.
_INFINITE = 1e30
_PLAIN = ({str}, {int}, {float}, {NoneType}, {str, NoneType})


def check(case: Case, plan: Plan) -> Iterator[Violation]:
    names = _name_tests(case)
    for kind, table in TABLES.items():
        rows = getattr(plan, table)
        if strangers := [row for row in rows if not isinstance(row, kind)]:
            yield from (Violation("row-type", f"{row!r} stands among the {kind.__name__} rows.") for row in strangers)
            continue
        faults = [fault for field in kind._fields for fault in _column(case, names, rows, field)]
        yield from faults or _repeats(kind, rows)


def _column(case: Case, names: dict[str, _Test], rows: Sequence[Any], field: str) -> Iterator[Violation]:
    values = list(map(attrgetter(field), rows))

    def failing(test: _Test) -> list[Any]:
        # A column repeats a few values. Each is tested once, unless a set would take 1.0 for 1.
        if set(map(type, values)) in _PLAIN and all(map(test, set(values))):
            return []
        return [row for row, value in zip(rows, values, strict=True) if not test(value)]

    if field in ("quantity", "amount"):
        if all(type(value) is float and 0 < value < _INFINITE for value in values):
            return
        for row in failing(lambda value: _is_number(value) and 0 < value < _INFINITE):
            yield Violation("bad-amount", f"The {field} of {row} is not a positive, finite number.")
    elif field == "time":
        for row in failing(lambda value: _is_number(value) and 0 <= value < _INFINITE):
            yield Violation("bad-amount", f"The time of {row} is not a finite number of 0 or more.")
    elif field == "period":
        for row in failing(_index_below(len(case.calendar.names))):
            yield Violation("outside-horizon", f"{row} lies outside the periods 0 to {case.calendar.last}.")
    elif field == "leaves":
        for row in failing(lambda value: _is_number(value) and 0 <= value < case.calendar.edges[-1]):
            yield Violation("outside-horizon", f"{row} leaves outside the horizon.")
    elif field == "when":
        in_horizon = _index_below(len(case.calendar.names))
        for row in failing(lambda value: in_horizon(value) or _is_timing(value, case.calendar.edges[-1])):
            yield Violation("outside-horizon", f"{row} lies outside the horizon.")
    elif field in ("slice", "last_slice", "step", "machine", "vehicle"):
        # Where they end is checked once the line or the stock is known to be sound.
        for row in failing(_index_below(_INFINITE)):
            yield Violation("outside-horizon", f"The {field} of {row} is not a whole number of 0 or more.")
    elif field in names:  # any other is for its rule set to check
        for row in failing(names[field]):
            yield Violation("unknown-name", f"The case has no {getattr(row, field)!r}, the {field} of {row}.")


def _name_tests(case: Case) -> dict[str, _Test]:
    modes = {mode for line in case.lines.values() for mode in line.modes} | {product for _, product in case.routings}
    configurations = [pair for fleet in case.fleets for pair in fleet.configurations.items()]
    is_lane = _among({lane for lane, _ in case.lanes})
    return {
        "site": _among(case.sites),
        "product": _among(case.products),
        "origin": _among({None, OTHER_ORIGIN, *case.sites}),
        "line": _among({None, *case.lines}),
        "mode": _among({None, *modes}),
        "old": _among(modes),
        "new": _among(modes),
        "supplier": _among({None, *(supplier for _, _, supplier, _ in case.supply)}),
        "lane": lambda value: isinstance(value, LaneKey) and is_lane(value),
        "demand": _index_below(len(case.demand)),
        "store": _among({store for _, store in case.stores}),
        "task": _among({task for _, task in case.tasks}),
        "loan": _among(case.loans),
        "fleet": _among(case.fleets.by_name),
        "source": _among(case.sites),
        "destination": _among(case.sites),
        "configuration": _among({None, *(name for name, _ in configurations)}),
        "compartment": _among({None, *(part.name for _, parts in configurations for part in parts)}),
    }


def _among(names: Collection[Any]) -> _Test:
    def test(value: Any) -> bool:
        try:
            return value in names
        except TypeError:  # not hashable, so not a name
            return False

    return test


# The plain types come first because the abstract ones, which admit numpy's, are slow to test.
def _is_number(value: Any) -> bool:
    return isinstance(value, (float, int, Real))


def _is_timing(value: Any, horizon: float) -> bool:
    return isinstance(value, Timing) and all(map(_is_number, value[:2])) and 0 <= value.start <= value.end <= horizon


def _index_below(count: float) -> _Test:
    return lambda value: isinstance(value, (int, Integral)) and 0 <= int(value) < count


def _repeats(kind: Any, rows: Sequence[Any]) -> Iterator[Violation]:
    # All fields but the last tell rows apart.
    keys = [row[:-1] for row in rows]
    for key, count in Counter(keys).items() if len(set(keys)) < len(keys) else ():
        if count > 1:
            fields = ", ".join(f"{field} {value}" for field, value in zip(kind._fields, key, strict=False))
            yield Violation("repeated-row", f"There are {count} {kind.__name__} rows for {fields}.")
