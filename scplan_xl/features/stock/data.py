"""Builds and cross-checks stock rules."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping

from ...data.calendar import Calendar
from ...data.checks import check_order
from ...data.keys import in_each_period
from ...data.rows import Findings, Row, Tables
from ...data.schema.columns import OTHER_ORIGIN
from ...data.timing import over
from ..calendars.records import Scale, Times
from ..demand.records import Demand
from ..storage.records import Store
from .records import StockRule, StockStep

_COST_COLUMNS = ("Final value", "Holding cost", "Backlog cost")
_RULE_COLUMNS = ("Min", "Max", "Final", *_COST_COLUMNS, "Target", "Target penalty", "Time scale")
_NO_ORIGIN_MIN: Mapping[str, float] = {}


def build_stock(
    tables: Tables, stores: Mapping[tuple[str, str], Store], times: Times, findings: Findings
) -> tuple[dict[tuple[str, str], StockRule], list[Demand]]:
    """Returns the rule of each site and product that may be carried over, and each negative Initial as demand."""
    calendar = times.periods
    grouped: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in tables["Stock"]:
        grouped[row["Site"], row["Product"]].append(row)
    room: dict[tuple[str, str], float] = defaultdict(float)
    for store in stores.values():
        for product, capacity in store.capacity.items():
            room[store.site, product] += capacity
            if (store.site, product) not in grouped:
                grouped[store.site, product] = [_empty(store.row)]

    rules = {}
    backlog = []
    for (site, product), rows in grouped.items():
        _check_periods(rows, calendar, findings)
        general = _merged([row for row in rows if "Period" not in row], findings) or _empty(rows[0])
        dated = any("Period" in row for row in rows)
        in_force = [
            (_merged([row for row in rows if row.get("Period") == name], findings) or general).over(general)
            if dated
            else general
            for name in calendar.names
        ]
        last = in_force[-1] if in_force else general
        opening = _opening_rows(rows, calendar)
        origin_rows = _origin_rows(rows, calendar, findings)
        origin_min = _origin_minimums(origin_rows, calendar)
        scale = times.scales.get(general.get("Time scale"))
        cells = [row.values for row in in_force]
        if scale:
            steps = _scaled_steps(in_force, origin_min, calendar, scale)
        else:
            steps = _period_steps(cells, origin_min, calendar)
        rules[site, product] = rule = StockRule(
            site,
            product,
            {origin: row["Initial"] for origin, row in opening.items() if row["Initial"] > 0},
            (*(own.get("Min", 0.0) for own in cells[:-1]), *map(_least_at_end, cells[-1:])),
            origin_min,
            tuple(own.get("Max", math.inf) for own in cells),
            tuple(own.get("Holding cost", 0.0) for own in cells),
            tuple(own.get("Backlog cost") for own in cells),
            last.get("Final value", 0.0),
            room.get((site, product), math.inf),
            tuple(steps),
            scale,
            in_force,
            origin_rows,
            row=last,
        )
        distinct = in_force if dated else in_force[:1]
        _check_room(distinct, last, rule.room, findings)
        _check_target(distinct, findings)
        for row in opening.values():
            if row["Initial"] < 0 and in_force:
                owed = -row["Initial"]
                at_once = owed if rule.backlog_cost[0] is None else 0.0
                backlog.append(Demand(site, product, 0, None, owed, at_once, 0.0, None, True, row=row))
    return rules, backlog


def _least_at_end(cells: Mapping[str, float]) -> float:
    return max(cells.get("Min", 0.0), cells.get("Final", 0.0))


def _period_steps(
    cells: list[dict[str, float]], origin_min: Mapping[str, tuple[float, ...]], calendar: Calendar
) -> Iterator[StockStep]:
    """Yields a step for each period, from the cells in force then."""
    last = calendar.last
    for period, (own, length) in enumerate(zip(cells, calendar.lengths, strict=True)):
        yield StockStep(
            period,
            _least_at_end(own) if period == last else own.get("Min", 0.0),
            own.get("Max", math.inf),
            own.get("Holding cost", 0.0) * length,
            {origin: least[period] for origin, least in origin_min.items()} if origin_min else _NO_ORIGIN_MIN,
            own.get("Target", 0.0),
            own.get("Target penalty", 0.0) * length,
        )


def _scaled_steps(
    in_force: list[Row], origin_min: Mapping[str, tuple[float, ...]], calendar: Calendar, scale: Scale
) -> Iterator[StockStep]:
    """Yields the steps of a time scale. One that spans several periods gets the strictest of their limits."""
    steps = scale.steps
    for step, length in enumerate(steps.lengths):
        shares = calendar.shares(over(*steps.edges[step : step + 2]))
        rows = [in_force[period] for period, _ in shares]
        yield StockStep(
            shares[-1][0],
            max(rows[-1].get("Final", 0.0) if step == steps.last else 0.0, *(row.get("Min", 0.0) for row in rows)),
            min(row.get("Max", math.inf) for row in rows),
            sum(in_force[period].get("Holding cost", 0.0) * share for period, share in shares) * length,
            {origin: max(least[period] for period, _ in shares) for origin, least in origin_min.items()},
            max(row.get("Target", 0.0) for row in rows),
            sum(in_force[period].get("Target penalty", 0.0) * share for period, share in shares) * length,
        )


def _empty(row: Row) -> Row:
    return Row(row.sheet, row.number, {}, row.columns)


def _merged(rows: list[Row], findings: Findings) -> Row | None:
    """Merges rows that differ only in Origin into one, and reports the cells in which they disagree."""
    merged = None
    for row in rows:
        # A value inherited from a general row is no conflict, so only the row's own cells count.
        own = {name: row[name] for name in _RULE_COLUMNS if name in row and name not in row.borrowed}
        for name, value in own.items():
            if merged and merged.get(name, value) != value:
                message = f"{name} holds for all origins together, and {merged.cell(name)} differs. Fill in only one."
                findings.error(row.problem(name, message))
        names = {name: row[name] for name in ("Site", "Product") if name in row}
        rules = Row(row.sheet, row.number, own | names, row.columns)
        merged = merged.over(rules) if merged else rules
    return merged


def _origin_rows(rows: list[Row], calendar: Calendar, findings: Findings) -> dict[tuple[str, int], Row]:
    """Returns the row with the Origin min of each origin and period."""
    found = {}
    for row, period in in_each_period("Stock", [row for row in rows if "Origin min" in row], calendar.names):
        if "Origin" not in row:
            findings.error(row.problem("Origin min", "Origin min needs an Origin. Fill that in, or use Min."))
        elif row["Origin min"]:
            found[row["Origin"], period] = row
    return found


def _origin_minimums(rows: Mapping[tuple[str, int], Row], calendar: Calendar) -> dict[str, tuple[float, ...]]:
    least: dict[str, list[float]] = defaultdict(lambda: [0.0] * len(calendar.names))
    for (origin, period), row in rows.items():
        least[origin][period] = row["Origin min"]
    return {origin: tuple(amounts) for origin, amounts in least.items()}


def _opening_rows(rows: list[Row], calendar: Calendar) -> dict[str, Row]:
    """Returns the row with the Initial of each origin. A row for the first period overrides a general one."""
    by_origin = {}
    for period in (None, *calendar.names[:1]):
        for row in rows:
            if row.get("Period") == period and "Initial" in row:
                by_origin[row.get("Origin", OTHER_ORIGIN)] = row
    return by_origin


def _check_periods(rows: list[Row], calendar: Calendar, findings: Findings) -> None:
    for row in rows:
        if "Period" in row and "Time scale" in row and "Time scale" not in row.borrowed:
            message = "A Time scale holds for the whole plan. Move it to a row with no Period."
            findings.error(row.problem("Time scale", message))
        for column, which, index in (("Initial", "first", 0), ("Final", "last", -1), ("Final value", "last", -1)):
            own = column in row and column not in row.borrowed
            if own and calendar.names and row.get("Period", calendar.names[index]) != calendar.names[index]:
                message = f"{column} belongs to the {which} period. Move it to a row with no Period."
                findings.error(row.problem(column, message))


def _check_room(in_force: list[Row], last: Row, room: float, findings: Findings) -> None:
    for row, column in [*((row, "Min") for row in in_force), (last, "Final")]:
        check_order(row, column, "Max", findings)
        if row.get(column, 0) > room:
            message = (
                f"{column} is {row[column]:g}, but the site's stores hold only {room:g} of this product. "
                "Lower it, or add room in Storage."
            )
            findings.error(row.problem(column, message))


def _check_target(in_force: list[Row], findings: Findings) -> None:
    for row in in_force:
        if row.get("Target") and "Target penalty" not in row:
            message = "A Target without a Target penalty has no effect. Fill that in, or use Min for a firm floor."
            findings.warn(row.problem("Target", message))
