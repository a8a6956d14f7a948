"""From a case and its outcome to KPIs, a headline and result sheets."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..data.case import Case
from ..data.plan.outcome import Outcome
from ..garbage import no_garbage_collection
from . import events, periods, rates
from .advice import advice
from .changes import what_changed
from .contents import Contents
from .figures.base import Figures
from .headline import headline
from .layout import Sheet
from .record import record_sheet, run_record
from .summary.assemble import summary_without_plan

_CONTENTS: dict[str, Contents[Any]] = {"periods": periods.CONTENTS, "events": events.CONTENTS, "rates": rates.CONTENTS}


@dataclass(frozen=True)
class Report:
    kpis: dict[str, float]  # empty without a plan
    sheets: list[Sheet]  # Summary first
    headline: str  # the status and the gap in plain words
    advice: list[tuple[str, str]]  # without a plan, or with a wide gap: where to look, and what to try there


def figures_of(case: Case, outcome: Outcome) -> Figures:
    """Returns the figures of a verified plan of any planner."""
    figures: Figures = _CONTENTS[case.settings.planner].figures(case, outcome)
    return figures


@no_garbage_collection()
def build_report(case: Case, outcome: Outcome) -> Report:
    if outcome.plan is None or outcome.accounts is None:
        return Report({}, [summary_without_plan(case, outcome)], headline(case, outcome), advice(case, outcome))
    figures = figures_of(case, outcome)
    kpis, sheets = figures.kpis, _CONTENTS[figures.planner].build(figures)
    run = run_record(case, outcome, kpis)
    changed = [what_changed(case, case.last_run, run)] if case.last_run else []
    sheets = [sheets[0], *changed, *sheets[1:], record_sheet(run)]
    return Report(kpis, sheets, headline(case, outcome), advice(case, outcome))
