"""Warns of valid data that gives an empty or odd plan, and is more often a slip than meant."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from itertools import pairwise

from ...problems import Problem
from ..calendar import Calendar
from ..case import Case
from ..rows import Row
from ..schema.settings import DAYS_PER
from ..values import BadValue, as_date
from ..values.locales import UNKNOWN_LOCALE

_LEEWAY = 0.1  # enough for months of 30 days, or of 365/12


def period_dates(rows: list[Row]) -> list[datetime]:
    """Returns the dates that name the periods, up to the first name that is no date."""
    dates = []
    with suppress(BadValue):
        for row in rows:
            dates.append(as_date(row["Period"], "Period", row.locales.get("Period", UNKNOWN_LOCALE)))
    return dates


def period_warnings(rows: list[Row], calendar: Calendar) -> Iterator[Problem]:
    """Warns of the first period whose name is a date that disagrees with its order or Length."""
    dates = period_dates(rows)
    for (row, date), (next_row, next_date) in pairwise(zip(rows, dates, strict=False)):
        apart = (next_date - date) / timedelta(days=DAYS_PER[calendar.unit])
        if apart < 0:
            message = "This date is before the one above it, but periods are planned from the top down. Sort them."
            yield next_row.problem("Period", message)
            return
        # A date may name the start of its period or the end.
        if all(abs(apart - either["Length"]) > _LEEWAY * apart for either in (row, next_row)):
            message = (
                f"The next period is {apart:.3g} {calendar.unit}s later, but Length is {row['Length']:g}. "
                "The plan and its dates go by Length. Check it and the Time unit; put closed days in Downtime."
            )
            yield row.problem("Length", message)
            return


def cash_warnings(case: Case) -> Iterator[Problem]:
    if case.cash and case.products and not case.loans and "Opening cash" not in case.settings.row:
        message = (
            "Cash flows has rows, so cash is planned, and with no Opening cash or Loans it starts at 0. "
            "Fill in Opening cash, or the plan may be unable to pay for anything."
        )
        yield Problem(case.settings.row.sheet, None, message)


def objective_warnings(case: Case) -> Iterator[Problem]:
    """Warns if the objective rewards no delivery. It runs late, as a flag can change the objective."""
    rewarded = any(row.price or row.curve or row.shortage_cost or row.min for row in case.demand)
    hurried = any(any(rule.backlog_cost) for rule in case.stock.values())
    first = next((row for row in case.demand if not row.opening_backlog), None)
    if case.settings.objective == "profit" and first and not rewarded and not hurried:
        message = "No demand has a Price, so delivering earns nothing. Fill in prices, or set Objective to cost."
        yield first.row.problem("Price", message)
