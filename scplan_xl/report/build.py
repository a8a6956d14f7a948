"""From a case and its outcome to KPIs, a headline and result sheets."""

from __future__ import annotations

from dataclasses import dataclass

from ..case.case import Case
from ..garbage import no_garbage_collection
from ..plan.events import EventPlan
from ..plan.outcome import Outcome
from ..plan.rates import RatePlan
from . import events, periods, rates
from .advice import advice
from .changes import what_changed
from .headline import headline
from .layout import Sheet
from .record import record_sheet, run_record
from .summary.assemble import summary_without_plan


@dataclass(frozen=True)
class Report:
    kpis: dict[str, float]  # empty without a plan
    sheets: list[Sheet]  # Summary first
    headline: str  # the status and the gap in plain words
    advice: list[tuple[str, str]]  # without a plan, or with a wide gap: where to look, and what to try there


@no_garbage_collection()
def build_report(case: Case, outcome: Outcome) -> Report:
    if outcome.plan is None or outcome.accounts is None:
        return Report({}, [summary_without_plan(case, outcome)], headline(case, outcome), advice(case, outcome))
    plan, accounts = outcome.plan, outcome.accounts
    if isinstance(plan, EventPlan):
        kpis, sheets = events.results(case, plan, accounts, outcome)
    elif isinstance(plan, RatePlan):
        kpis, sheets = rates.results(case, plan, accounts, outcome)
    else:
        kpis, sheets = periods.results(case, plan, accounts, outcome)
    run = run_record(case, outcome, kpis)
    changed = [what_changed(case, case.last_run, run)] if case.last_run else []
    sheets = [sheets[0], *changed, *sheets[1:], record_sheet(run)]
    return Report(kpis, sheets, headline(case, outcome), advice(case, outcome))
