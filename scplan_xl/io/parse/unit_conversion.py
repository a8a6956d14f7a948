"""Converts the unit that a header or cell states to the workbook's own.

A number is converted, with a warning, only where the workbook states the unit to convert to.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from ...data.names import fold, loose
from ...data.rows import Row
from ...data.schema.declare import Column
from ...data.schema.settings import DAYS_PER
from ...data.values import BadValue
from ...data.values.units import UnitToken, read_unit, same_currency

_LEEWAY = 0.1  # enough for months of 28 to 31 days


@dataclass
class Conversion:
    factor: float = 1.0
    percent: bool = False  # left out of the factor, because a cell may be a percentage itself
    targets: list[str] = field(default_factory=list)  # the units converted to
    warnings: list[str] = field(default_factory=list)

    def convert(self, ratio: float, target: str, per: bool = False) -> None:
        if not math.isclose(ratio, 1):
            self.factor *= 1 / ratio if per else ratio
            self.targets.append(target)


class UnitConverter:
    """Holds the workbook's units, each set once its sheet has been parsed, and computes conversions to them."""

    def __init__(self) -> None:
        self.time_unit: str | None = None
        self.currency = ""
        self.lengths: Sequence[float] = ()
        self._units: dict[str, str] = {}
        self._common_unit = ""
        self._first_currency: tuple[str, str] | None = None
        self._first_size: dict[tuple[str, str], tuple[float, str]] = {}
        self._known: dict[tuple[str, ...], Conversion] = {}

    def set_product_units(self, products: list[Row]) -> None:
        self._units = {loose(row["Product"]): row.get("Unit", "") for row in products if "Product" in row}
        if len({read_unit(unit) for unit in self._units.values()}) == 1:
            self._common_unit = next(iter(self._units.values()))

    def conversion(self, label: str, column: Column, row: Row) -> Conversion:
        """Returns the conversion from the unit `label` to the column's, for the product in `row`. Raises BadValue."""
        product = loose(row.get("Product", ""))
        counted = loose(row.get("Input", row.get("Substitute", product)))
        if "Task" in row:  # per unit of the batch, which is counted like a Max in Tasks
            product = ""
        key = label, column.name, column.unit, counted, product, row.get("Rate per", "year")
        if key not in self._known:
            self._known[key] = self._compute(label, column, *key[3:])
        return self._known[key]

    def _compute(self, label: str, column: Column, counted: str, product: str, rate_per: str) -> Conversion:
        found = Conversion()
        what, _, per = column.unit.partition(" per ")
        if fold(label) == column.unit or (what == "quantity" and fold(label) == fold(self._units.get(counted, ""))):
            return found
        above, below = map(list, read_unit(label))
        if what == "money":  # "Price (t)" can only mean per tonne
            below += [word for word in above if word.kind in ("quantity", "time")]
            above = [word for word in above if word.kind not in ("quantity", "time")]
        if per == "unit of price":
            return self._slope(above, below, counted, label, column)
        found.percent = bool(_of(above, "percent"))
        fitting = {
            "time": ("time", "period"),
            "seconds": ("time",),
            "money": ("money", "scale", "unknown"),
            "quantity": ("quantity", "scale", "unknown", *(["percent"] if per == "unit" else [])),
            "fraction": ("percent", "unknown"),
        }.get(what, ("quantity", "unknown"))
        times = _of(below, "time", "period")
        misfit = len(_of(above, "any unit", *fitting)) < len(above) or _of(below, "money", "percent")
        if misfit or len(times) > 1 or len(_of(above, "time", "period")) > 1:
            raise _wrong_unit(label, column)

        if what in ("time", "seconds"):
            for word in _of(above, "time", "period"):
                found.convert(*((word.size * 86400, "seconds") if what == "seconds" else self._time(word, label)))
        elif what == "money":
            self._money(above, label, found)
        elif what == "quantity":
            self._quantity(above, counted, label, found)
        if what != "quantity" and _of(above, "unknown", "quantity"):
            found.warnings.append(f'"{label}" is not understood as a unit, so the numbers are taken as they stand.')

        rest = [word for word in below if word not in times]
        if "time" in per and not times and _of(rest, "unknown") and (_of(rest, "quantity") or "unit" not in per):
            raise _wrong_unit(label, column)  # such as "per shift"
        if "unit" in per:
            self._quantity(rest, product, label, found, per=True)
        elif _of(rest, "quantity", "scale"):
            raise _wrong_unit(label, column)
        for word in times:
            if "time" in per:
                found.convert(*self._time(word, label), per=True)
            elif what == "fraction":
                if not math.isclose(word.size, DAYS_PER.get(rate_per, 0)) or word.kind == "period":
                    raise BadValue(f'The unit is "{label}", but Rate per is {rate_per}. Make the two agree.')
            elif word.kind == "time" and not self._periods_last(word.size):
                raise BadValue(
                    f'{column.name} is not a rate, and the periods are not as long as "{label}" implies. '
                    "Give the amount for the whole period, and take the time out of the unit."
                )
        return found

    def _slope(
        self, above: list[UnitToken], below: list[UnitToken], product: str, label: str, column: Column
    ) -> Conversion:
        """Checks the unit of a demand slope. It is never converted, as "t/EUR" does not say what the price is per."""
        found = Conversion()
        self._quantity(above, product, label, found)
        self._money(_of(below, "money", "scale"), label, found)
        self._quantity(_of(below, "quantity", "unknown"), product, label, found)
        if found.targets or _of(above, "money") or _of([*above, *below], "time", "percent"):
            raise _wrong_unit(label, column)
        return found

    def _time(self, word: UnitToken, label: str) -> tuple[float, str]:
        unit = self.time_unit or "day"
        if word.kind == "period":
            if len(set(self.lengths)) != 1:
                raise BadValue(f'"{label}" is unclear, as periods may differ in Length. Give the numbers in {unit}s.')
            return self.lengths[0], f"{unit}s"
        if self.time_unit is None and word.size != 1:
            raise BadValue(
                f'"{label}" is not converted, because Settings names no Time unit and a blank one means days. '
                "Set it to the unit of the other times and rates."
            )
        return word.size / DAYS_PER[unit], f"{unit}s"

    def _periods_last(self, days: float) -> bool:
        unit = DAYS_PER[self.time_unit or "day"]
        return all(abs(length * unit - days) <= _LEEWAY * days for length in self.lengths)

    def _money(self, words: list[UnitToken], label: str, found: Conversion) -> None:
        stated = read_unit(self.currency).above
        for word in _of(words, "money"):
            if not self._first_currency:
                own = _of(stated, "money")
                self._first_currency = (own[0].name, self.currency) if own else (word.name, label)
            first, spelled = self._first_currency
            if not same_currency(word.name, first):
                raise BadValue(f'This is in "{label}", but other amounts are in "{spelled}". Use one currency.')
            if len(word.name) > len(first):  # after "$" and "USD", "CAD" is another currency
                self._first_currency = word.name, label
        if _scale(words) != 1 and not self.currency:
            raise BadValue(
                f'"{label}" is not converted, because Settings names no Currency. '
                "Set it to the unit of the other amounts, such as EUR or kEUR."
            )
        if _of(words, "money", "scale"):
            found.convert(_scale(words) / _scale(stated), self.currency)

    def _quantity(self, words: list[UnitToken], product: str, label: str, found: Conversion, per: bool = False) -> None:
        unit = self._units.get(product, self._common_unit)
        stated = read_unit(unit).above
        measure, size = _measure(words)
        own_measure, own_size = _measure(stated)
        if "m" in measure.split() and measure != own_measure:
            raise BadValue(f'"{label}" could mean millions or metres. Spell it out.')
        if not measure and size == 1:
            return
        if unit and measure in ("", own_measure):
            found.convert(size / (own_size if measure else _scale(stated)), unit, per)
        elif _scale(words) != 1:
            raise BadValue(
                f'"{label}" is not converted, because Products gives no Unit that it converts to. '
                "Fill in the Unit of the other quantities there."
            )
        elif own_measure or _of(words, "unknown"):
            counted = f"the product is counted in {unit}" if unit else "Products gives no such Unit"
            found.warnings.append(f'The unit is "{label}", but {counted}. The numbers are taken as they stand.')
        else:
            first_size, first = self._first_size.setdefault((product, measure), (size, label))
            if size != first_size:
                raise BadValue(
                    f'This is in "{label}", but other numbers are in "{first}". '
                    "Fill in Unit in Products, and both are converted to it."
                )


def _of(words: Sequence[UnitToken], *kinds: str) -> list[UnitToken]:
    return [word for word in words if word.kind in kinds]


def _scale(words: Sequence[UnitToken]) -> float:
    return math.prod(word.size for word in _of(words, "scale"))


def _measure(words: Sequence[UnitToken]) -> tuple[str, float]:
    """Returns what the unit measures, such as mass, and its size in the base unit."""
    named = _of(words, "quantity", "unknown")
    measure = " ".join(word.name for word in named)
    return measure, _scale(words) * math.prod(word.size for word in named)


def _wrong_unit(label: str, column: Column) -> BadValue:
    return BadValue(
        f'{column.name} is given as {column.unit or "a plain number"}, and "{label}" is not converted to that. '
        "Convert the numbers, then correct or delete the unit."
    )
