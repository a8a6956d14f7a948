"""Puts the Summary's sections in order."""

from __future__ import annotations

from ...case.case import Case
from ...plan.outcome import Outcome
from ..figures.results import Results
from ..layout import Sheet
from .cash import add_cash, add_loans
from .financing import add_financing
from .fleets import add_fleets
from .key_figures import add_definitions, add_tiles
from .lines import add_lines
from .page import Page
from .periods import add_periods
from .prices import add_prices
from .profit import add_profit
from .service import add_service, add_shortfalls
from .status import add_advice, add_status, add_warnings
from .stock import add_stock
from .supply import add_supply_needed


def summary(results: Results, outcome: Outcome, kpis: dict[str, float]) -> Sheet:
    page = Page()
    add_status(page, results.case, outcome)
    add_tiles(page, results, kpis)
    add_supply_needed(page, results)
    # Charts over time stand in their sections but draw on the table by period, which is long and so comes last.
    trends = [add_profit(page, results), add_service(page, results)]
    add_shortfalls(page, results)
    add_prices(page, results)
    add_lines(page, results)
    add_fleets(page, results)
    trends += [add_stock(page, results), add_cash(page, results)]
    add_financing(page, results, outcome)
    add_loans(page, results)
    add_advice(page, results.case, outcome)
    add_warnings(page, results.case)
    add_periods(page, results.case, [trend for trend in trends if trend])
    add_definitions(page, results, kpis)
    return page.finish()


def summary_without_plan(case: Case, outcome: Outcome) -> Sheet:
    page = Page()
    add_status(page, case, outcome)
    add_advice(page, case, outcome)
    add_warnings(page, case)
    return page.finish()
