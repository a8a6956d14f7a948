"""From raw cells to a Case, or to every problem that stands in the way."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from . import finance, production, stock, trade
from .calendar import Calendar
from .case import Case
from .dead_ends import dead_ends
from .doubts import cash_doubts, objective_doubts, period_doubts
from .grid import Grid
from .keys import usable_rows
from .records import Product, Site
from .references import resolve_references
from .rows import Findings, Row, Tables
from .settings import overridden, read_settings, run_settings
from .tables import read_tables
from .values import BadValue, as_date


def build_case(grids: Mapping[str, Grid], only_input: bool = False) -> Case:
    """Raises InvalidInput. `grids` has every sheet's title; sheets that are not inputs may be empty.

    With `only_input`, every sheet and column that is not read gets a warning.
    """
    findings = Findings(only_input)
    listed = read_tables(grids, findings)
    resolve_references(listed, findings)
    tables = usable_rows(listed, findings)
    settings = read_settings(tables["Settings"], findings)
    calendar = _calendar(tables, settings)

    lines = production.build_lines(tables, listed, calendar, findings)
    stores = stock.build_stores(tables, findings)
    stock_rules, opening_backlog = stock.build_stock(tables, stores, calendar, findings)
    case = Case(
        settings=run_settings(settings),
        calendar=calendar,
        products={r["Product"]: Product(r["Product"], r.get("Unit", ""), row=r) for r in tables["Products"]},
        sites={r["Site"]: Site(r["Site"], r.get("Fixed cost", 0.0), row=r) for r in tables["Sites"]},
        lines=lines,
        outputs=production.build_outputs(tables, lines, calendar, findings),
        modes=production.build_modes(tables, lines, calendar, findings),
        changeovers=production.build_changeovers(tables, lines, findings),
        routings=production.build_routings(tables, lines, findings),
        recipes=production.build_recipes(tables, findings),
        supply=trade.build_supply(tables, calendar, findings),
        stock=stock_rules,
        stores=stores,
        lanes=trade.build_lanes(tables, calendar, findings),
        arrivals=trade.build_arrivals(tables, calendar),
        customers=trade.build_customers(tables),
        demand=(*opening_backlog, *trade.build_demand(tables, calendar, findings)),
        loans=finance.build_loans(tables, calendar, findings),
        cash=finance.build_cash(listed, tables, settings, calendar, findings),
    )
    findings.raise_errors(list(grids))
    for problem in (*period_doubts(tables["Periods"], calendar), *cash_doubts(case), *dead_ends(case)):
        findings.warn(problem)
    return replace(case, warnings=findings.warnings)


def with_flags(case: Case, **flags: object) -> Case:
    """The case as it is to be planned. Raises InvalidInput for a bad flag."""
    case = replace(case, settings=overridden(case.settings, **flags))
    return replace(case, warnings=(*case.warnings, *objective_doubts(case)))


def _calendar(tables: Tables, settings: Row) -> Calendar:
    names = tuple(row["Period"] for row in tables["Periods"])
    start = settings.get("Start")
    if start is None and names:
        with suppress(BadValue):
            start = as_date(names[0], "Period")
    lengths = tuple(row["Length"] for row in tables["Periods"])
    return Calendar(names, lengths, settings.get("Time unit", "day"), start)
