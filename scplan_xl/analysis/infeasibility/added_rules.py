"""Names the rules from Python that leave no plan, so that no cell is blamed for them."""

from __future__ import annotations

import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from ...data.case import Case
from ...problems import Problem
from ...report import look
from ...report.layout import NO_PLAN
from ...report.words import listed
from ..response import with_banner
from .deletion_filter import deletion_filter
from .explanation import Explanation
from .oracle import FeasibilityOracle, Feasible, OutOfTime, Relaxable, Relaxed, loosened


def explain_rules(case: Case, deadline: float, stop: threading.Event, tick: Callable[[], None]) -> Explanation | None:
    """Filters an infeasible case's added rules down to a conflict. Returns None if it has no plan without them."""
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
