"""From a case and its outcome to KPIs, a headline and result sheets."""

from __future__ import annotations

from dataclasses import dataclass

from ..case.case import Case
from ..plan.outcome import Outcome
from .advice import advice
from .figures.results import Results
from .headline import headline
from .kpis import key_figures
from .layout import Sheet
from .sheets.cash import cash_plan
from .sheets.changeovers import changeover_plan
from .sheets.gantt import gantt
from .sheets.loans import loan_plan
from .sheets.production import production_plan
from .sheets.purchases import purchases
from .sheets.sales import sales
from .sheets.shipments import shipments
from .sheets.stock import stock_plan
from .sheets.tanks import tank_plan
from .summary.assemble import summary, summary_without_plan

_DETAILS = (
    production_plan,
    gantt,
    changeover_plan,
    tank_plan,
    stock_plan,
    shipments,
    purchases,
    sales,
    cash_plan,
    loan_plan,
)


@dataclass(frozen=True)
class Report:
    kpis: dict[str, float]  # empty without a plan
    sheets: list[Sheet]  # Summary first
    headline: str  # the status and the gap in plain words
    advice: list[tuple[str, str]]  # without a plan: where to look, and what to try there


def build_report(case: Case, outcome: Outcome) -> Report:
    if outcome.plan is None or outcome.accounts is None:
        return Report({}, [summary_without_plan(case, outcome)], headline(case, outcome), advice(case, outcome))
    results = Results(case, outcome.plan, outcome.accounts)
    kpis = key_figures(results)
    details = [sheet for build in _DETAILS if (sheet := build(results))]
    return Report(kpis, [summary(results, outcome, kpis), *details], headline(case, outcome), [])
