"""Adds Why short and Bottlenecks to the report of a verified plan, within the run's time limit."""

from __future__ import annotations

import logging
import threading
import time
from collections.abc import Callable
from dataclasses import replace

from ...data.case import Case
from ...data.plan.outcome import Outcome
from ...garbage import no_garbage_collection
from ...report.build import Report
from ...report.layout import Sheet
from ..plan_summary import PlanSummary
from ..response import Response, Tell
from ..source import CaseSource
from . import bottlenecks, why_short
from .results import Sensitivity, analyse, confirm, unexplained

_log = logging.getLogger(__name__)

# A run keeps this share of its time limit for the analysis, or the estimated seconds if those are less.
_RESERVE, _SECONDS, _SECONDS_A_DEMAND = 0.07, 0.2, 0.015
# An analysis that needs more than the first share is hopeless, so only the second is kept, to list the shortfalls.
_HOPELESS, _FOR_LISTING = 0.25, 0.02
_SECONDS_A_VARIABLE = 4e-5  # before a first reason on a quick machine: it builds the model at least three times
_MOST_ADDED = 0.18  # the analysis may take this share of the time that the search took
_LEAST_SECONDS = 1.0  # or a search that ends at once would leave no time at all
_FOR_WRITING = 0.015  # of the time limit
_FOR_TESTS = 0.4  # of the time limit, where a run is to test its reasons


def leaving_time(case: Case, for_tests: bool = False) -> Case:
    """Shortens the search's time limit, to leave room for `with_sensitivity`, or with `for_tests` for `in_depth`."""
    limit = case.settings.time_limit
    needed = _SECONDS + _SECONDS_A_DEMAND * len(case.demand)
    kept = min(_RESERVE * limit, needed) if needed <= _HOPELESS * limit else _FOR_LISTING * limit
    kept = _FOR_TESTS * limit if for_tests else kept
    return replace(case, settings=replace(case.settings, time_limit=limit - kept))


def with_sensitivity(
    report: Report,
    source: Callable[[], CaseSource],
    case: Case,
    outcome: Outcome,
    began: float,
    tick: Callable[[], None],
) -> Report:
    """Adds the untested analysis to the report of a run that `began` then, even if its search was stopped."""
    now = time.time()
    left = began + case.settings.time_limit * (1 - _FOR_WRITING) - now
    deadline = now + min(left, max(_LEAST_SECONDS, _MOST_ADDED * (now - began)))
    try:
        # Building a large model takes memory, and not every step of it can be stopped.
        if deadline - now < _SECONDS_A_VARIABLE * len(outcome.values):
            sheets = sheets_of(unexplained(case, outcome))
        else:
            sheets = sheets_of(analyse(source(), case, outcome, _watch(deadline, lambda: False, tick)))
    except Exception:  # no fault in an explanation may cost the plan
        _log.exception("The plan could not be explained, so it has no Why short and no Bottlenecks.")
        return report
    return replace(report, sheets=_among(report, sheets))


def in_depth(
    report: Report,
    source: CaseSource,
    case: Case,
    outcome: Outcome,
    stop: threading.Event,
    tell: Tell,
    *,
    short: bool,
    spent: float,
) -> Response:
    """Analyses a verified plan and tests the results until the time limit, of which `spent` seconds are gone.

    With `short` it answers Why short and tests the reasons first. Otherwise it answers Bottlenecks.
    """
    began, doing = time.time() - spent, "looking for reasons"
    deadline = began + case.settings.time_limit * (1 - 2 * _FOR_WRITING)
    over = _watch(deadline, stop.is_set, lambda: tell(f"{time.time() - began:.0f} s   {doing}"))

    def progress(words: str) -> None:
        nonlocal doing
        doing = words

    # If the search was stopped, the untested analysis still gets a moment.
    untested = _watch(min(deadline, time.time() + _LEAST_SECONDS), lambda: False, lambda: None)
    found = analyse(source, case, outcome, lambda: over() and untested())
    confirm(found, outcome.status == "optimal", short, deadline, over, progress)
    name = "Why short" if short else "Bottlenecks"
    sheets = sorted(_among(report, sheets_of(found)), key=lambda one: one.name != name)
    message = (why_short if short else bottlenecks).overview(found)
    details = {"shortfalls": why_short.as_json(found)} if short else bottlenecks.as_json(found)
    aim = case.settings.objective
    base = PlanSummary(outcome.status, report.headline, aim, outcome.objective, outcome.bound, report.kpis)
    return Response(outcome.status, f"{report.headline}\n{message}", sheets, (), case.warnings, {**details}, base)


@no_garbage_collection()
def sheets_of(found: Sensitivity) -> list[Sheet]:
    return [*filter(None, [why_short.sheet(found)]), *bottlenecks.sheets(found)]


def _among(report: Report, sheets: list[Sheet]) -> list[Sheet]:
    """Puts the sheets after the report's Summary, in place of any with the same names."""
    names = {sheet.name for sheet in sheets}
    return [*report.sheets[:1], *sheets, *(sheet for sheet in report.sheets[1:] if sheet.name not in names)]


def _watch(deadline: float, stopped: Callable[[], bool], tick: Callable[[], None]) -> Callable[[], bool]:
    """Returns a function that tells whether to stop, and calls `tick` up to ten times a second."""
    due = time.time() + 0.1

    def over() -> bool:
        nonlocal due
        if (now := time.time()) >= due:
            due = now + 0.1
            tick()
        return now >= deadline or stopped()

    return over
