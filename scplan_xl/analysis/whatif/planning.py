"""Plans one what-if case, and words how it compares with the base."""

from __future__ import annotations

import threading
import time
from dataclasses import replace

from ...data.case import Case
from ...data.plan.outcome import Outcome
from ...optimizing import optimize_case
from ...problems import InvalidInput, Problem
from ...report.build import build_report
from ...report.numbers import spell_percent
from ..infeasibility.why import explain
from ..plan_summary import PlanSummary, spell_objective
from ..source import CaseSource


def refused(problems: tuple[Problem, ...]) -> PlanSummary:
    more = f" There are {len(problems) - 1:,} more errors." if len(problems) > 1 else ""
    return PlanSummary("invalid", f"{problems[0]}{more}", problems=problems)


def failed(reason: str) -> PlanSummary:
    return PlanSummary("failed", reason, problems=(Problem(None, None, reason),))


def summarize(case: Case, outcome: Outcome) -> PlanSummary:
    report = build_report(case, outcome)
    aim, figures = case.settings.objective, (outcome.objective, outcome.bound, report.kpis)
    return PlanSummary(outcome.status, report.headline, aim, *figures, seconds=outcome.seconds)


def plan_source(source: CaseSource, stop: threading.Event) -> tuple[PlanSummary, Outcome | None]:
    """Optimizes the input, and explains it if it is infeasible. Invalid input gives a summary too."""
    began = time.time()
    try:
        case = source.case()
        outcome = optimize_case(case, stop)
    except InvalidInput as error:
        return refused(error.problems), None
    summary = summarize(case, outcome)
    if outcome.status == "infeasible":
        found = explain(source, case, began, stop, lambda: None)
        summary = replace(summary, message=found.message, problems=found.problems, seconds=time.time() - began)
    return summary, outcome


def against_base(case: Case, summary: PlanSummary, base: PlanSummary) -> str:
    """Words the difference in the objective, and whether the optimality gaps leave it in doubt."""
    difference, span = summary.difference(base) or 0.0, summary.true_difference(base)
    names = {"changeovers": "The number of changeovers", "stock": "Closing stock"}
    name = names.get(summary.aim, summary.aim.capitalize())
    percent = f" ({spell_percent(abs(difference / base.objective))})" if base.objective else ""
    amount = spell_objective(case, summary.aim, abs(difference))
    moves = f"{name} {'rises' if difference > 0 else 'falls'} by {amount}{percent}."
    if not summary.within_gaps(base):
        return moves if difference else f"{name} stays the same."
    if span is None:
        doubt = "The gaps are unknown, so this may be chance."
    else:
        ends = " and ".join(spell_objective(case, summary.aim, end) for end in span)
        doubt = f"This is smaller than the gaps: the true difference lies between {ends}."
    return f"{moves if difference else f'{name} comes out the same.'} {doubt}"
