"""Words the Params that Bottlenecks can list, and builds the case in which some of them are eased."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from ...data.case import Case
from ...data.limits import Valued, filled_in, unit_label
from ...data.rows import Row
from ...data.schema.declare import Type
from ...data.schema.sheets import SHEETS
from ...milp.params import Follower, Param
from ...report.words import during
from ..source import CaseSource, CellChange, Place


class ValuedParam:
    """Wraps a Param whose limit is declared as `valued`. Its words are put together only on demand."""

    def __init__(self, case: Case, param: Param, valued: Valued) -> None:
        self._case, self._valued, self.param = case, valued, param
        self.kind, self.when_tight = valued.kind, valued.when_tight
        self.size, self.period = param.value, param.period
        self.scale = max(param.value, valued.least_scale(case))  # what a step is measured against
        self.goods = valued.goods(param.row, case)
        self.linear = valued.linear and param.linear
        self.floor = param.limit.direction < 0
        self._unit = param.unit or param.limit.declared.unit
        self.whole = self._unit == "count" or param.limit.declared.type is Type.WHOLE
        self.is_time = self._unit == "time"

    def __repr__(self) -> str:
        return self.named

    @cached_property
    def _names(self) -> Mapping[str, str]:
        return {**self.param.row.values, **(self.param.names or {})}

    @cached_property
    def name(self) -> str:
        return filled_in(self._valued.name, self._names)

    @property
    def named(self) -> str:
        """Gives the name with its period."""
        return self.name if self.period is None else f"{self.name} {during(self._case, self.period)}"

    @property
    def unit(self) -> str:
        return unit_label(self._case, self._unit, self._names.get("Product"))

    @property
    def place(self) -> Place:
        row, column = self.param.shown_at or (self.param.row, self.param.limit.column)
        if self.param.limit.sheet == "Settings" and column not in row.borrowed:
            return Place("Settings", None)
        return Place.of(row, column)


def valued_params(case: Case, params: list[Param]) -> dict[int, ValuedParam]:
    """Returns the valued Params by position, without those of 0, whose variables a model leaves out."""
    found = ((at, ValuedParam(case, one, one.limit.valued)) for at, one in enumerate(params) if one.limit.valued)
    return {at: one for at, one in found if 0 < one.scale < math.inf}


def eased(source: CaseSource, case: Case, amounts: Mapping[ValuedParam, float]) -> Case:
    """Builds the case of `source` anew, with the cells behind these Params eased. Raises InvalidInput."""
    if not amounts:
        return case
    sheets = {cell.limit.sheet for one in amounts for cell in one.param.cells} - {"Settings"}
    source = replace(source, tables=source.tables | {name: case.inputs[name] for name in sheets})  # spelled alike
    for one, amount in amounts.items():
        change = -min(amount, one.size) if one.floor else amount
        period = None if one.period is None else case.calendar.names[one.period]
        for cell in one.param.cells:
            source = _with_value(source, cell, period, cell.value + change * cell.per_unit)
    return source.case()


def _with_value(source: CaseSource, cell: Follower, period: str | None, value: float) -> CaseSource:
    """Changes the cell. For one period of a row that holds in all, it adds a row that overrides it then."""
    sheet, column = SHEETS[cell.limit.sheet], cell.limit.column
    if sheet.name == "Settings":
        return source.with_setting(column, value)
    names = {name: cell.row.get(name) for name in cell.limit.together or sheet.key if name != "Period"}
    rows = source.tables[sheet.name]
    own = [at for at, row in enumerate(rows) if all(row.get(name) == wanted for name, wanted in names.items())]
    if period is not None and sheet.by_period:
        own = [at for at in own if rows[at].get("Period") == period]
    if own:
        filled = [at for at in own if column in rows[at]] or own[:1]
        return source.changed(CellChange(sheet.name, at, column, value) for at in filled)
    values = {name: text for name, text in names.items() if text is not None} | {"Period": period, column: value}
    return source.with_rows(sheet.name, [*rows, Row(sheet.name, 1, values, {column: 0})])
