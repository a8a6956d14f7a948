"""Builds a Case from typed rows, or reports every problem that stands in the way."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace
from typing import cast

from ..features.basics.records import Product, Site
from ..features.batches.data import build_tasks
from ..features.calendars.data import build_times
from ..features.campaigns.data import build_changeovers
from ..features.demand.data import build_customers, build_demand
from ..features.demand.records import Markets
from ..features.disposal.data import build_disposal
from ..features.finance.data.loans import build_cash, build_loans
from ..features.fleets.data import build_fleets
from ..features.locks.data.locks import build_locks, with_frozen_periods
from ..features.locks.records import AddedRule
from ..features.opening.data import at_opening_prices, build_backlog, with_opening_state
from ..features.overtime.data import build_overtime, unusable_overtime
from ..features.prices.data.rules import check_pricing_objective, price_rules, quoted_prices
from ..features.production.data.lines import build_lines
from ..features.production.data.outputs import build_modes, build_outputs
from ..features.receiving.data import build_receiving
from ..features.recipes.data import build_recipes
from ..features.routings.data import build_routings
from ..features.stock.data import build_stock
from ..features.storage.data import build_stores, check_stores
from ..features.substitutes.data import build_substitutes
from ..features.supply.data import build_arrivals, build_supply
from ..features.transport.data import build_lanes
from ..problems import invalid
from . import rates
from .calendar import Calendar
from .case import Case
from .events.checks import check as check_events
from .keys import usable, usable_rows
from .last_run import LastRun
from .plausibility import check_plausibility
from .plausibility.dead_ends import dead_ends
from .plausibility.warnings import cash_warnings, objective_warnings, period_warnings
from .references import resolve_references
from .rows import Findings, Row, Tables
from .schema.sheets import SHEETS
from .scope import check_objective, check_scope
from .settings import overridden, read_settings, run_settings
from .values import BadValue, as_date


def case_from_rows(listed: Tables, findings: Findings, sheet_order: list[str], last_run: LastRun | None = None) -> Case:
    """Builds the Case, and changes the rows on the way. Raises InvalidInput with all errors."""
    settings = read_settings(usable(SHEETS["Settings"], listed["Settings"], findings), findings)
    check_scope(listed, settings, findings)
    resolve_references(listed, findings)
    tables = usable_rows(listed, findings, undated_demand=settings.get("Planner") == "events")
    calendar = _calendar(tables, settings)

    times = build_times(tables, calendar, findings)
    lines = build_lines(tables, listed, times, findings)
    stores = build_stores(tables, findings)
    stock_rules, opening_backlog = build_stock(tables, stores, times, findings)
    check_stores(stores, stock_rules, lines, findings)
    priced = at_opening_prices(tables, calendar, findings)
    substitutes = build_substitutes(tables, findings)
    wanted = build_demand(priced, substitutes, calendar, findings)
    demand = (*opening_backlog, *build_backlog(tables, substitutes), *wanted)
    quoted = quoted_prices(demand, calendar) if settings.get("Price fixed at") == "delivery" else {}
    case = Case(
        settings=run_settings(settings),
        calendar=calendar,
        products={r["Product"]: Product(r["Product"], r.get("Unit", ""), row=r) for r in tables["Products"]},
        sites={row["Site"]: _site(row) for row in tables["Sites"]},
        lines=lines,
        outputs=build_outputs(tables, lines, calendar, findings),
        modes=build_modes(tables, lines, calendar, findings),
        changeovers=build_changeovers(tables, lines, findings),
        routings=build_routings(tables, lines, findings),
        overtime=build_overtime(tables, lines, calendar, findings),
        recipes=build_recipes(tables, findings),
        tasks=build_tasks(tables, lines, findings),
        supply=build_supply(tables, times, findings),
        stock=stock_rules,
        stores=stores,
        lanes=build_lanes(tables, times, findings),
        fleets=build_fleets(tables, times, findings),
        arrivals=build_arrivals(tables, calendar, findings),
        customers=build_customers(tables),
        demand=demand,
        markets=Markets(price_rules(demand, calendar, findings), quoted, build_disposal(tables, calendar)),
        receiving=build_receiving(tables, times, demand, findings),
        loans=build_loans(tables, settings, calendar, findings),
        cash=build_cash(listed, tables, settings, calendar, findings),
        inputs=listed,
        last_run=last_run,
    )
    findings.raise_errors(sheet_order)
    case = with_opening_state(case, tables, findings)
    case = replace(case, locks=build_locks(case, tables["Locks"], findings))
    for problem in period_warnings(tables["Periods"], calendar):
        findings.warn(problem)
    check_plausibility(case, tables, findings)
    check = {"periods": _check_periods, "events": check_events, "rates": rates.check}[case.settings.planner]
    check(case, tables, findings)
    findings.raise_errors(sheet_order)
    return replace(case, warnings=findings.warnings)


def with_flags(case: Case, **flags: object) -> Case:
    """Returns the case as it is to be planned, with flags in place of settings. Raises InvalidInput for a bad flag."""
    rules = cast("tuple[AddedRule, ...]", flags.pop("added_rules", case.added_rules))
    case = replace(case, settings=overridden(case.settings, **flags), added_rules=rules)
    if rules and case.settings.planner != "periods":
        raise invalid(f"The {case.settings.planner} planner takes no rules from Python. Leave them out.")
    check_objective(case.settings)
    check_pricing_objective(case)
    return with_frozen_periods(replace(case, warnings=(*case.warnings, *objective_warnings(case))))


def _check_periods(case: Case, tables: Tables, findings: Findings) -> None:
    for problem in (*cash_warnings(case), *dead_ends(case), *unusable_overtime(case)):
        findings.warn(problem)


def _site(row: Row) -> Site:
    most = int(row["Max deliveries"]) if "Max deliveries" in row else None
    window = row.get("Earliest", 0.0), row.get("Latest", math.inf)
    return Site(row["Site"], row.get("Fixed cost", 0.0), *window, most, row=row)


def _calendar(tables: Tables, settings: Row) -> Calendar:
    names = tuple(row["Period"] for row in tables["Periods"])
    start = settings.get("Start")
    if start is None and names:
        with suppress(BadValue):
            start = as_date(names[0], "Period")
    lengths = tuple(row["Length"] for row in tables["Periods"])
    return Calendar(names, lengths, settings.get("Time unit", "day"), start)
