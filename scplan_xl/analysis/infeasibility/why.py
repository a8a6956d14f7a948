"""Answers Why no plan, with the cells in conflict and the least change that gives a plan."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from ...data.case import Case
from ...problems import Problem
from ...report import look
from ...report.headline import headline
from ...report.layout import NO_PLAN
from ...report.words import listed
from ..response import Response, Tell, with_banner
from ..source import CaseSource
from .deletion_filter import deletion_filter
from .diagnosis import diagnose
from .explanation import Explanation, explanation
from .oracle import FeasibilityOracle, Feasible, OutOfTime, Relaxable, Relaxed, first_plan, loosened

_RESERVE = 0.04  # the part of the time limit that is kept for writing the answer


def explain(
    source: CaseSource, case: Case, began: float, stop: threading.Event, tick: Callable[[], None]
) -> Explanation:
    """Explains an infeasible case, within what is left of the time limit of a run that `began` then."""
    deadline = began + case.settings.time_limit * (1 - _RESERVE)
    if case.added_rules:
        if found := _explain_rules(case, deadline, stop, tick):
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
        message = "No cells are in conflict: there is a plan. Optimize finds the best one."
        return Response("feasible", message, [], (), case.warnings)
    if outcome.status != "infeasible":
        return Response(outcome.status, headline(case, outcome), [], (), case.warnings)
    found = explain(source, case, began, stop, lambda: tell(f"{time.time() - began:.0f} s   narrowing down the cause"))
    message = "\n".join([found.message, *(f"Or {way}" for way in found.ways[1:])])
    return Response("infeasible", message, [found.sheet], found.problems, case.warnings, found.details)


def _explain_rules(case: Case, deadline: float, stop: threading.Event, tick: Callable[[], None]) -> Explanation | None:
    """Names the added rules in conflict, so that no cell is blamed. Returns None if there is no plan without them."""
    rules = {Relaxable(True, False, whole=False): rule for rule in case.added_rules}

    def without(dropped: Relaxed) -> Case:
        return replace(case, added_rules=tuple(rule for relaxable, rule in rules.items() if relaxable not in dropped))

    oracle, kept, has_plan = FeasibilityOracle(without, deadline, stop, tick), list(rules), False
    with suppress(OutOfTime):
        if (answer := oracle.thorough(loosened(rules))) is Feasible.NO:
            return None
        has_plan = answer is Feasible.YES
        deletion_filter(kept, lambda rest: oracle.quick(loosened(rules.keys() - rest)) is Feasible.NO, lambda _: (0,))
    names = list(dict.fromkeys(rules[relaxable].name for relaxable in kept))
    quoted = listed([f'"{name}"' for name in names], 10)
    message = f"No plan can keep the added {f'rules {quoted} together' if len(names) > 1 else f'rule {quoted}'}."
    message += " Without added rules there is a plan." if has_plan else " The workbook alone may have no plan either."
    way = f"Ease or remove {'one of ' if len(names) > 1 else ''}{quoted} in the rules function."
    problems = tuple(Problem(None, None, f'No plan keeps the added rule "{name}". {way}') for name in names)
    sheet = replace(with_banner("Why no plan", message, look.PALE_RED).finish(), group=NO_PLAN, tab_colour=look.RED)
    return Explanation(message, problems, [way], sheet, {"conflicts": [], "changes": [], "rules": names})
