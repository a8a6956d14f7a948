"""Overtime adds to a lots line's capacity, or to a campaign line's time in a mode that it is in.

Σ overtime in the steps of a period ≤ Max,    at Cost for each unit of time
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ...milp.keys import Key
from ...milp.model import Expression, Param, total
from ...planners.periods.builder import ModelBuilder, Value
from ..production.records import Line
from .limits import MAX
from .records import Overtime


def overtime(
    builder: ModelBuilder, line: Line, step: int, mode: str | None = None, allowed: Expression = 1
) -> Expression:
    """0 where there is none to be had. It can be worked only if `allowed` is at least 1."""
    period, key = line.steps[step].period, (line.name, mode, step)
    if period not in line.overtime:
        return 0
    if key not in builder.overtime:
        allowance = line.overtime[period]
        names: Key = {"line": line.name, "mode": mode, "period": period, "step": step}
        extra = builder.overtime[key] = builder.model.variable("overtime", allowance.max, derived=True, **names)
        builder.cash.spend(allowance.cost, extra, period)
        if mode is not None:
            builder.model.switch("overtime_mode", extra, allowance.max, allowed, **names)
    return builder.overtime[key]


def add_overtime(builder: ModelBuilder) -> None:
    by_period: dict[tuple[str, int], list[Expression]] = defaultdict(list)
    for (line, _, step), extra in builder.overtime.items():
        by_period[line, builder.case.lines[line].steps[step].period].append(extra)
    for (line, period), parts in by_period.items():
        allowance = builder.case.lines[line].overtime[period]
        most = Param(MAX, allowance.max, allowance.row, period)
        builder.model.cap("max_overtime", total(parts), most, line=line, period=period)

    def read(value: Value) -> Iterator[Overtime]:
        return (Overtime(*key, time) for key, extra in builder.overtime.items() if (time := value(extra)) > 0)

    builder.readers.append(read)
