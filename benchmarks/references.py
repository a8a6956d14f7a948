"""Freezes what the product makes of some workbooks, so that a change of its code can be shown to alter nothing.

    python -m benchmarks.references freeze FOLDER templates/*.xlsx      # before the change
    python -m benchmarks.references check FOLDER                        # after each step

A search under a time limit does not repeat itself. So `check` does not search: it builds the model again, and puts the
frozen solution through the verifier, the report and the sensitivity analysis.
"""

from __future__ import annotations

import argparse
import hashlib
import json
import math
import sys
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from scplan_xl.analysis.infeasibility.oracle import MODELS
from scplan_xl.analysis.sensitivity.explain import sheets_of
from scplan_xl.analysis.sensitivity.results import analyse
from scplan_xl.analysis.source import CaseSource
from scplan_xl.data.case import Case
from scplan_xl.data.plan.outcome import Outcome
from scplan_xl.io.xlsx.read import read_file, read_grids
from scplan_xl.optimizing import optimize_case
from scplan_xl.optimizing.restricted import formulation_behind
from scplan_xl.problems import InvalidInput
from scplan_xl.report.build import build_report
from scplan_xl.report.layout import Sheet
from scplan_xl.verify.verifier import verify

_SEARCH_SECONDS, _ANALYSIS_SECONDS = 5.0, 20.0
_MOST_ANALYSED = 20_000  # variables
_MOST_SHOWN = 4  # differences, for each sheet or figure


def _source(workbook: Path) -> CaseSource:
    return CaseSource.read(read_grids(read_file(workbook)), time_limit=_SEARCH_SECONDS)


def _model_figures(case: Case) -> dict[str, object]:
    if case.settings.planner not in MODELS:
        return {}
    formulation = MODELS[case.settings.planner](case, lambda: False)
    assert formulation is not None
    matrix = formulation.model.matrix(formulation.goals[-1].expression)
    sides = matrix.objective.coefficients, matrix.lower, matrix.upper, matrix.row_lower, matrix.row_upper
    numbers = np.concatenate([*sides, matrix.columns, matrix.entries]).astype(np.float32) + 0.0
    return {
        "variables": len(matrix.lower),
        "integers": len(matrix.integers),
        "constraints": len(matrix.row_lower),
        "coefficients": len(matrix.entries),
        "digest": hashlib.sha256(numbers.tobytes()).hexdigest(),
    }


def _replayed(case: Case, status: Any, values: list[float]) -> Outcome:
    """Returns the outcome that has these values. The rates planner has none, and repeats itself."""
    if case.settings.planner == "rates":
        return replace(optimize_case(case), seconds=0.0)
    outcome = Outcome(status, values=values)
    if case.settings.planner == "periods":
        formulation = formulation_behind(case, outcome)
    else:
        formulation = MODELS[case.settings.planner](case, lambda: False)
    assert formulation is not None, "The model has another number of variables."
    plan = formulation.plan(values)
    verdict = verify(case, plan)
    assert verdict.accepted and verdict.accounts, verdict.violations[:1]
    objective = verdict.accounts.measures[case.settings.objective]
    return replace(outcome, plan=plan, accounts=verdict.accounts, objective=objective, bound=objective)


def _contents(sheet: Sheet) -> list[object]:
    headers = [[column.header for column in table.columns] for table in sheet.tables]
    rows = [row for table in sheet.tables for row in table.rows]
    return [*([cell.row, cell.column, cell.value] for cell in sheet.cells), *headers, *rows]


def _figures(source: CaseSource, status: str, values: list[float]) -> Any:
    case = source.case()
    figures = _model_figures(case)
    if status in ("optimal", "feasible"):
        outcome = _replayed(case, status, values)
        report = build_report(case, outcome)
        sheets = [sheet for sheet in report.sheets if not sheet.hidden]
        if len(values) <= _MOST_ANALYSED:
            deadline = time.time() + _ANALYSIS_SECONDS
            found = analyse(source, case, outcome, lambda: time.time() > deadline)
            sheets += sheets_of(found) if found.complete else []
        figures |= {"objective": outcome.objective, "kpis": report.kpis, "tabs": [sheet.name for sheet in sheets]}
        figures |= {sheet.name: _contents(sheet) for sheet in sheets}
    return json.loads(json.dumps(figures, default=str))


def freeze(folder: Path, workbook: Path) -> str:
    try:
        source = _source(workbook)
        outcome = optimize_case(source.case())
    except InvalidInput:
        return "is refused"
    values = list(outcome.values)
    frozen = {"workbook": str(workbook.resolve()), "status": outcome.status, "values": values}
    frozen["figures"] = _figures(source, outcome.status, values)
    (folder / f"{workbook.parent.name}-{workbook.stem}.json").write_text(json.dumps(frozen), encoding="utf-8")
    return outcome.status


def _same(old: Any, new: Any) -> bool:
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(_same, old, new))
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=1e-5, abs_tol=1e-9)
    return bool(old == new)


def differences(reference: Path) -> Iterator[str]:
    frozen = json.loads(reference.read_text(encoding="utf-8"))
    before, now = frozen["figures"], _figures(_source(Path(frozen["workbook"])), frozen["status"], frozen["values"])
    for name in {**before, **now}:
        old, new = before.get(name), now.get(name)
        if not (isinstance(old, list) and isinstance(new, list)):
            old, new = [old], [new]
        if len(old) != len(new):
            yield f"{name}: {len(old)} entries were, {len(new)} are"
        unlike = [pair for pair in zip(old, new, strict=False) if not _same(*pair)]
        yield from (f"{name}:\n    was {was!s:.400}\n    is  {is_now!s:.400}" for was, is_now in unlike[:_MOST_SHOWN])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("action", choices=("freeze", "check"))
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", help="workbooks to freeze, or patterns for the references to check")
    arguments, changed = parser.parse_args(), False
    if arguments.action == "freeze":
        arguments.folder.mkdir(parents=True, exist_ok=True)
        for workbook in map(Path, arguments.names):
            print(workbook.name, freeze(arguments.folder, workbook), flush=True)
        return 0
    for pattern in arguments.names or ["*"]:
        for reference in sorted(arguments.folder.glob(f"*{pattern}.json".replace("**", "*"))):
            found = list(differences(reference))
            print(reference.stem, "differs" if found else "holds", *(f"\n  {line}" for line in found), flush=True)
            changed = changed or bool(found)
    return int(changed)


if __name__ == "__main__":
    sys.exit(main())
