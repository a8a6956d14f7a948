"""Builds and cross-checks locks, and the periods that are frozen to the last plan."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from ....data.case import Case
from ....data.checks import check_order
from ....data.names import fold, one_of
from ....data.rows import Findings, Row
from ....data.schema.sheets import SHEETS
from ....problems import InvalidInput, Problem
from ...production.data.lines import check_mode_name
from ..records import Choice, Fixed, Lock
from ..schema import LOCKS

_AMOUNTS = ("Quantity", "Min", "Max")


def on_offer(case: Case) -> set[Choice]:
    """Returns every choice that the input allows in some period. All are given the period 0."""
    lines, products = case.lines, case.products
    lanes = {lane for lane, _ in case.lanes}
    return {
        *(Choice("production", 0, lines[line].site, line, mode, product) for line, mode, product, _ in case.outputs),
        *(Choice("production", 0, site, product=product) for site, product in case.routed_only),
        *(
            Choice("production", 0, lines[task.line].site, task.line, task.name, output.product)
            for task in case.tasks.values()
            for output in task.outputs
        ),
        *(
            Choice("shipment", 0, lane.source, product=product, to=lane.destination, lane=lane.name)
            for lane in lanes
            for product in ([lane.product] if lane.product else products)
        ),
        *(
            Choice("shipment", 0, source, product=product, to=destination, fleet=fleet.name)
            for fleet in case.fleets
            for source, destination in fleet.routes
            for product in products
        ),
        *(Choice("purchase", 0, site, product=product, supplier=name) for site, product, name, _ in case.supply),
        *(Choice("sales", 0, row.site, product=row.product, customer=row.customer) for row in case.demand),
        *(Choice("loan", 0, loan=name) for name in case.loans),
    }


def build_locks(case: Case, rows: list[Row], findings: Findings) -> tuple[Lock, ...]:
    offered = on_offer(case) if rows else set()
    locks: list[Lock] = []
    for row in rows:
        if not _fits_its_kind(row, findings):
            continue
        builder = {"mode": _mode_locks, "origin": _origin_locks}.get(row["Lock"], _amount_locks)
        periods = [case.calendar.index[row["Period"]]] if "Period" in row else case.calendar.periods
        for lock in builder(case, row, offered, findings):
            locks += [replace(lock, names=lock.names._replace(period=period)) for period in periods]
    return tuple(locks)


def _fits_its_kind(row: Row, findings: Findings) -> bool:
    taken = LOCKS[row["Lock"]]
    foreign = [c.name for c in SHEETS["Locks"].columns if c.name in row and c.name not in ("Lock", "Period", *taken)]
    for column in foreign:
        message = f"A {row['Lock']} lock has no {column}: it takes {one_of(taken)}. Clear the cell, or change Lock."
        findings.error(row.problem(column, message))
    return not foreign


def _names(row: Row, kind: str) -> Choice:
    return Choice(kind, 0, *(row.get(field.capitalize()) for field in Choice._fields[2:-1]))


def _warn_if_empty(case: Case, row: Row, columns: tuple[str, ...], findings: Findings) -> None:
    if not any(column in row for column in columns) and not case.settings.frozen_periods:
        message = f"Without {one_of(columns)} this row locks nothing; it only frees its decisions in frozen periods."
        findings.warn(row.problem(columns[0], message))


def _amount_locks(case: Case, row: Row, offered: set[Choice], findings: Findings) -> Iterator[Lock]:
    _warn_if_empty(case, row, _AMOUNTS, findings)
    check_order(row, "Min", "Max", findings)
    if "Quantity" in row and ("Min" in row or "Max" in row):
        findings.error(row.problem("Quantity", "Quantity is exact, and leaves no room for Min or Max. Clear one."))
    names = _names(row, row["Lock"])
    # A task is spelled as Tasks has it, which the column Mode does not know.
    names = names._replace(mode=next((t for _, t in case.tasks if fold(t) == fold(names.mode or "")), names.mode))
    lock = Lock(names, row.get("Quantity", row.get("Min", 0.0)), row.get("Quantity", row.get("Max", math.inf)), row=row)
    if not any(map(lock.covers, offered)):
        problem = row.problem("Lock", f"The input allows no {names.what}. Correct the names, or delete the row.")
        (findings.error if lock.least else findings.warn)(problem)
    yield lock


def _mode_locks(case: Case, row: Row, offered: set[Choice], findings: Findings) -> Iterator[Lock]:
    line = case.lines.get(row.get("Line"))
    if line is None or line.kind == "batch":
        message = "A mode lock needs a lots or campaign Line. For a batch line, lock production with its task as Mode."
        findings.error(row.problem("Line", message))
        return
    _warn_if_empty(case, row, ("Mode",), findings)
    check_mode_name(row, "Mode", line, findings)
    making, ending = Choice("production", 0, line=line.name), Choice("mode", 0, line=line.name)
    yield from (Lock(making, row=row), Lock(ending, row=row))  # these only free the line in frozen periods
    if "Mode" in row:
        yield Lock(making, most=0.0, other_than=("mode", row["Mode"]), row=row)
        if line.kind == "campaign":
            yield Lock(ending._replace(mode=row["Mode"]), 1.0, row=row)


def _origin_locks(case: Case, row: Row, offered: set[Choice], findings: Findings) -> Iterator[Lock]:
    rules = case.customer(row.get("Customer"))
    if "Origin" not in row:
        findings.warn(row.problem("Origin", "Without Origin this row locks nothing. Fill it in, or delete the row."))
    elif not (rules.single_origin or rules.origins):
        message = "An origin lock needs a Customer with Origins or Single origin. Name one, or delete the row."
        findings.error(row.problem("Customer", message))
    else:
        yield Lock(_names(row, "sales"), most=0.0, other_than=("origin", row["Origin"]), row=row)


def with_frozen_periods(case: Case) -> Case:
    """Fixes the frozen periods to the last plan, except for what Locks covers. Raises InvalidInput."""
    settings, last = case.settings, case.last_run
    if not (count := min(int(settings.frozen_periods), len(case.calendar.names))):
        return replace(case, fixed=None)
    on_sheet = "Frozen periods" in settings.row.borrowed and settings.row["Frozen periods"] == settings.frozen_periods

    def problem(message: str) -> Problem:
        return settings.row.problem("Frozen periods", message) if on_sheet else Problem(None, None, message)

    if settings.planner != "periods":
        raise InvalidInput([problem(f"The {settings.planner} planner cannot freeze periods. Leave that out.")])
    if last is None or last.settings["planner"] != "periods":
        if on_sheet:  # or a workbook with this setting could never get its first plan
            warning = problem("The workbook has no plan yet, so nothing is frozen in this run.")
            return replace(case, warnings=(*case.warnings, warning))
        raise InvalidInput([problem("The workbook has no plan to freeze. Optimize it once without freezing.")])
    if new := next((name for name in case.calendar.names[:count] if name not in last.periods), None):
        message = f"The last plan has no period {new}, so that cannot be frozen. Optimize once without freezing."
        raise InvalidInput([problem(message)])
    amounts = {
        choice: amount
        for choice, amount in last.amounts(case.calendar.index).items()
        if choice.period < count and choice.kind != "sales" and not case.is_locked(choice)
    }
    # A value from a flag is put into the row too, without a cell, so that Why no plan can name it.
    row = replace(settings.row, values={"Frozen periods": settings.frozen_periods} | settings.row.values)
    return replace(case, fixed=Fixed(amounts, count), settings=replace(settings, row=row))
