"""Answers Why no plan, with the cells in conflict and the least change that gives a plan."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from dataclasses import replace

from ...data.case import Case
from ...report.headline import headline
from ..response import Response, Tell
from ..source import CaseSource
from .added_rules import explain_rules
from .diagnosis import diagnose
from .explanation import Explanation, explanation
from .oracle import first_plan

_RESERVE = 0.04  # the part of the time limit that is kept for writing the answer


def explain(
    source: CaseSource, case: Case, began: float, stop: threading.Event, tick: Callable[[], None]
) -> Explanation:
    """Explains an infeasible case, within what is left of the time limit of a run that `began` then."""
    deadline = began + case.settings.time_limit * (1 - _RESERVE)
    if case.added_rules:
        if found := explain_rules(case, deadline, stop, tick):
            return found
        source = replace(source, flags={**source.flags, "added_rules": ()})
        case = replace(case, added_rules=())
    return explanation(diagnose(source, case, deadline, stop, tick), stop.is_set())


def why_no_plan(source: CaseSource, stop: threading.Event, tell: Tell) -> Response:
    """Looks for any plan, and explains the input if it is proven to have none. Raises InvalidInput."""
    began, case = time.time(), source.case()

    def give_up() -> bool:
        tell(f"{time.time() - began:.0f} s   looking for any plan")
        return stop.is_set()

    outcome = first_plan(case, case.settings.time_limit, give_up)
    if outcome.plan is not None:
        return Response(
            "feasible", "No cells are in conflict: there is a plan. Optimize finds the best one.", [], (), case.warnings
        )
    if outcome.status != "infeasible":
        return Response(outcome.status, headline(case, outcome), [], (), case.warnings)
    found = explain(source, case, began, stop, lambda: tell(f"{time.time() - began:.0f} s   narrowing down the cause"))
    message = "\n".join([found.message, *(f"Or {way}" for way in found.ways[1:])])
    return Response("infeasible", message, [found.sheet], found.problems, case.warnings, found.details)
