"""Verifies and prices a plan whose amounts were edited on the result sheets."""

from __future__ import annotations

import threading
import time
from collections.abc import Mapping
from dataclasses import replace

from ...data.case import Case
from ...data.grid import Grid
from ...data.plan.outcome import Outcome
from ...features.locks.data.locks import on_offer
from ...features.locks.records import Choice, Fixed
from ...optimizing import optimize_case
from ...problems import invalid
from ...report.build import build_report
from ...report.changes import input_changes
from ...report.numbers import spell
from ...verify.verdict import Violation
from ..last_plan import as_last_planned, last_run
from ..response import Response, Tell
from ..whatif.planning import summarize
from .breaches import breaches
from .reading import read_edits
from .result import EditCheck, check_sheet

# Shares of the time limit. Planning anew gets what is left.
_FOR_CHECKING, _FOR_BREACHES = 0.5, 0.2


def check_edits(
    case: Case, grids: Mapping[str, Grid], adopt: bool, stop: threading.Event, tell: Tell, **flags: object
) -> Response:
    """Checks the edits on the result sheets in `grids`, and with `adopt` stores the plan. Raises InvalidInput."""
    last = last_run(case, "check")
    if {case.settings.planner, last.settings["planner"]} != {"periods"}:
        raise invalid(
            "Only plans of the periods planner can be edited: in the others, amounts hang on exact times. "
            "Change the input instead, and optimize again."
        )
    case, began = as_last_planned(case, last, **flags), time.time()
    limit = case.settings.time_limit
    amounts, edits = read_edits(case, last, grids)

    def planned(fixed: Fixed, seconds: float, doing: str) -> Outcome:
        settings = replace(case.settings, time_limit=max(0.1, seconds))
        steered = replace(case, fixed=fixed, settings=settings)
        return optimize_case(steered, stop, lambda _: tell(f"{time.time() - began:.0f} s   {doing}"))

    whole = Fixed(amounts, len(case.calendar.names), by_hand=True)
    check = EditCheck(case, last, edits, input_changes(case, last), planned(whole, _FOR_CHECKING * limit, "checking"))
    if check.as_edited.status == "infeasible":
        tell(f"{time.time() - began:.0f} s   finding the rules that are broken")
        found = _not_on_offer(case, amounts) or breaches(replace(case, fixed=whole), _FOR_BREACHES * limit, stop)
        check = replace(check, breaches=found)
        if edits:
            frozen = case.fixed or Fixed({})
            kept = replace(frozen, amounts={**frozen.amounts, **{edit.choice: edit.now for edit in edits}})
            check = replace(check, replanned=planned(kept, began + limit - time.time(), "planning the rest anew"))
    return _response(check, adopt)


def _not_on_offer(case: Case, amounts: Mapping[Choice, float]) -> tuple[Violation, ...]:
    """Reports amounts for which the input has no row, or none that is open then and lands within the plan."""
    calendar, offered = case.calendar, on_offer(case)
    lanes = {
        (key.source, key.destination, key.name, period)
        for (key, period), lane in case.lanes.items()
        if calendar.landing(period, lane.time) is not None
    }

    def possible(c: Choice) -> bool:
        if c._replace(period=0) not in offered:
            return False
        if c.kind == "loan":
            return calendar.landing(c.period, case.loans[str(c.loan)].term) not in (None, c.period)
        if c.kind == "purchase":
            return (c.site, c.product, c.supplier, c.period) in case.supply
        return c.kind != "shipment" or (c.site, c.to, c.lane, c.period) in lanes

    return tuple(
        Violation(
            "not-on-offer",
            f"The {choice.what} in period {calendar.names[choice.period]} is {spell(amount)}, "
            "but the input allows none then, or none that ends within the plan.",
        )
        for choice, amount in amounts.items()
        if amount and not possible(choice)
    )


def _response(check: EditCheck, adopt: bool) -> Response:
    case, last, best = check.case, check.last, check.best
    sheets, message = [check_sheet(check)], check.message
    status = "feasible" if check.holds else check.as_edited.status
    if best:
        # Its own bound holds only for plans with the edits. That of the last run holds for all, given the same input.
        best = replace(best, status="feasible", bound=None if check.inputs else last.bound)
    if adopt and best:
        best = replace(best, notes=(*best.notes, "This plan was edited by hand, and then verified."))
        status, sheets = "feasible", build_report(case, best).sheets
        message += " It is now the workbook's plan."
    names = case.calendar.names
    details: dict[str, object] = {
        "holds": check.holds,
        "adopted": bool(adopt and best),
        "difference": None if best is None or best.objective is None else best.objective - last.objective,
        "edits": [
            {"sheet": sheet, "cell": cell, "period": names[choice.period], "what": choice.what, "was": was, "is": now}
            for choice, was, now, sheet, cell in check.edits
        ],
        "breaches": [{"rule": breach.rule, "message": breach.message} for breach in check.breaches],
    }
    problems = () if status == "feasible" else check.problems
    return Response(status, message, sheets, problems, case.warnings, details, summarize(case, best) if best else None)
