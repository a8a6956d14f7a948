"""Overtime adds to a lots line's capacity, or to a campaign line's time in a mode that it is in.

Σ overtime in the steps of a period ≤ Max,    at Cost for each unit of time
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ...milp.keys import Key
from ...milp.model import Expression, Param, Variable, total
from ...planners.periods.builder import ModelBuilder, Value
from ..production.records import Line
from .limits import MAX
from .records import Overtime


class _Worked(dict[tuple[str, str | None, int], Variable]):
    """Holds the overtime variables by line, mode and step."""


def offer_overtime(builder: ModelBuilder) -> None:
    """Makes overtime a source of extra time, which gets a variable wherever a line asks for some."""

    def overtime(line: Line, step: int, mode: str | None, in_mode: Expression) -> Expression:
        period = line.steps[step].period
        if not (allowance := builder.case.overtime.get((line.name, period))):
            return 0
        key: Key = {"line": line.name, "mode": mode, "period": period, "step": step}
        time = builder.model.variable("overtime", allowance.max, derived=True, **key)
        builder.state(_Worked)[line.name, mode, step] = time
        builder.cash.spend(allowance.cost, time, period)
        if mode is not None:
            builder.model.switch("overtime_mode", time, allowance.max, in_mode, **key)
        return time

    builder.time.sources.append(overtime)


def cap_overtime(builder: ModelBuilder) -> None:
    worked = builder.state(_Worked)
    by_period: dict[tuple[str, int], list[Expression]] = defaultdict(list)
    for (line, _, step), time in worked.items():
        by_period[line, builder.case.lines[line].steps[step].period].append(time)
    for (line, period), parts in by_period.items():
        allowance = builder.case.overtime[line, period]
        most = Param(MAX, allowance.max, allowance.row, period)
        builder.model.cap("max_overtime", total(parts), most, line=line, period=period)

    def read(value: Value) -> Iterator[Overtime]:
        return (Overtime(*key, time) for key, variable in worked.items() if (time := value(variable)) > 0)

    builder.readers.append(read)
