"""Named changes to the input, planned side by side."""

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
from ...plan_summary import Solved
from ...response import Response, Tell
from ...source import Source
from ..asking import Asked, read_questions
from ..running import run_all
from ..solved import failed, plan_source, refused
from ..tasks import Failure
from .changes import applied
from .comparison import BASE, Scenario, comparison_sheets, verdict


def compare(
    grids: Mapping[str, Grid],
    source: Source,
    stop: threading.Event,
    tell: Tell,
    jobs: int | None = None,
    cluster: str | None = None,
) -> Response:
    """Raises InvalidInput for the input as it stands, but never for one scenario."""
    case = source.case()
    if cluster is None:
        chosen_solver(case)
    questions, warnings = read_questions(SCENARIOS, grids, "There are no scenarios to compare.")
    prepared = [(source, ["The input as it stands"]), *(_prepared(source, asked) for asked in questions)]
    tasks = [partial(_plan, changed) for changed, _ in prepared if isinstance(changed, Source)]
    results = iter(run_all(tasks, stop, tell, jobs, cluster))
    scenarios = []
    for name, (changed, words) in zip([BASE, *(asked.name for asked in questions)], prepared, strict=True):
        result = next(results) if isinstance(changed, Source) else changed
        scenarios.append(Scenario(name, words, failed(result.reason) if isinstance(result, Failure) else result))

    base = scenarios[0].solved
    return Response(
        _status(scenarios),
        "\n".join(f"{scenario.name}: {verdict(case, scenario.solved, base)}" for scenario in scenarios),
        comparison_sheets(case, scenarios),
        tuple(replace(p, message=f"{s.name}: {p.message}") for s in scenarios for p in s.solved.problems),
        (*case.warnings, *warnings),
        {"scenarios": [_as_json(scenario, base) for scenario in scenarios]},
        base,
    )


def _plan(source: Source, stop: threading.Event) -> Solved:
    return plan_source(source, stop)[0]


def _prepared(source: Source, asked: Asked) -> tuple[Source | Solved, list[str]]:
    problems: list[Problem] = list(asked.problems)
    if fold(asked.name) == fold(BASE):
        problems.append(asked.rows[0].problem("Scenario", f"{BASE} stands for the unchanged input. Use another name."))
    words = []
    for rule in () if problems else asked.rows:
        try:
            source, what = applied(source, rule)
            words.append(what)
        except InvalidInput as error:
            problems += error.problems
    return refused(tuple(problems)) if problems else source, words


def _status(scenarios: list[Scenario]) -> str:
    """That of the base, or if that has no plan, of the first scenario that has one."""
    solved = [scenario.solved for scenario in scenarios]
    status = next((one for one in solved if one.objective is not None), solved[0]).status
    return "no_plan" if status == "failed" else status


def _as_json(scenario: Scenario, base: Solved) -> dict[str, object]:
    solved = scenario.solved
    return {
        "name": scenario.name,
        "changes": scenario.changes,
        **solved.as_json(),
        "difference": solved.difference(base),
        "within_gaps": False if solved is base else solved.within_gaps(base),
    }
