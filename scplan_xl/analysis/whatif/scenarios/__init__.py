"""Plans scenarios, which are named changes to the input, and compares them."""

from __future__ import annotations

import threading
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from ....data.grid import Grid
from ....data.names import fold
from ....features.whatif.schema import SCENARIOS
from ....optimizing import chosen_solver
from ....problems import InvalidInput, Problem
from ...plan_summary import PlanSummary
from ...response import Response, Tell
from ...source import CaseSource
from ..planning import failed, plan_source, refused
from ..questions import Question, read_questions
from ..running import run_all
from ..tasks import Failure
from .changes import applied
from .comparison import BASE, Scenario, comparison_sheets, verdict


def compare(
    grids: Mapping[str, Grid],
    source: CaseSource,
    stop: threading.Event,
    tell: Tell,
    jobs: int | None = None,
    cluster: str | None = None,
) -> Response:
    """Plans the base and each scenario. Raises InvalidInput for the base's input, but never for one scenario's."""
    case = source.case()
    if cluster is None:
        chosen_solver(case)
    questions, warnings = read_questions(SCENARIOS, grids, "There are no scenarios to compare.")
    prepared = [(source, ["The input as it stands"]), *(_prepared(source, question) for question in questions)]
    tasks = [partial(_plan, changed) for changed, _ in prepared if isinstance(changed, CaseSource)]
    results = iter(run_all(tasks, stop, tell, jobs, cluster))
    scenarios = []
    for name, (changed, words) in zip([BASE, *(question.name for question in questions)], prepared, strict=True):
        result = next(results) if isinstance(changed, CaseSource) else changed
        scenarios.append(Scenario(name, words, failed(result.reason) if isinstance(result, Failure) else result))

    base = scenarios[0].summary
    return Response(
        _status(scenarios),
        "\n".join(f"{scenario.name}: {verdict(case, scenario.summary, base)}" for scenario in scenarios),
        comparison_sheets(case, scenarios),
        tuple(replace(p, message=f"{s.name}: {p.message}") for s in scenarios for p in s.summary.problems),
        (*case.warnings, *warnings),
        {"scenarios": [_as_json(scenario, base) for scenario in scenarios]},
        base,
    )


def _plan(source: CaseSource, stop: threading.Event) -> PlanSummary:
    return plan_source(source, stop)[0]


def _prepared(source: CaseSource, question: Question) -> tuple[CaseSource | PlanSummary, list[str]]:
    problems: list[Problem] = list(question.problems)
    if fold(question.name) == fold(BASE):
        message = f"{BASE} stands for the unchanged input. Use another name."
        problems.append(question.rows[0].problem("Scenario", message))
    words = []
    for rule in () if problems else question.rows:
        try:
            source, what = applied(source, rule)
            words.append(what)
        except InvalidInput as error:
            problems += error.problems
    return refused(tuple(problems)) if problems else source, words


def _status(scenarios: list[Scenario]) -> str:
    """Returns the status of the base, or if that has no plan, of the first scenario that has one."""
    summary = [scenario.summary for scenario in scenarios]
    status = next((one for one in summary if one.objective is not None), summary[0]).status
    return "no_plan" if status == "failed" else status


def _as_json(scenario: Scenario, base: PlanSummary) -> dict[str, object]:
    summary = scenario.summary
    return {
        "name": scenario.name,
        "changes": scenario.changes,
        **summary.as_json(),
        "difference": summary.difference(base),
        "within_gaps": False if summary is base else summary.within_gaps(base),
    }
