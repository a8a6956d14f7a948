"""What the long-running buttons do. A task takes the input and gives sheets and a message; it never sees Excel.

To add a button, declare its task in TASKS and put a button with that tag into macros/ribbon.xml.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from ..api.application import Application
from ..api.storage import Storage
from ..case.grid import Grid
from ..problems import InvalidInput, Problem
from ..questions.response import Response, Tell
from ..report.headline import progress_text
from ..report.layout import NO_PLAN, PLAN, Sheet
from .problems import problems_message, problems_sheet
from .selftest import inspect


@dataclass(frozen=True)
class Reply:
    message: str
    sheets: Sequence[Sheet] = ()
    precious: bool = True  # saved to a file if the workbook cannot take the sheets


class Task(NamedTuple):
    doing: str  # in the status bar
    run: Callable[[Application, threading.Event, Tell], Reply]
    # Given the xlwings book once it holds the sheets, and the notes on writing them. Its text replaces the message.
    inspect: Callable[[Any, Sequence[str]], str] | None = None


def perform(task: Task, grids: Mapping[str, Grid], name: str, stop: threading.Event, tell: Tell) -> Reply:
    try:
        return task.run(Application(Storage(grids, Path(name))), stop, tell)
    except InvalidInput as error:
        return _problems(error.problems, error.warnings, grids)


def _problems(errors: Sequence[Problem], warnings: Sequence[Problem], grids: Mapping[str, Grid]) -> Reply:
    return Reply(problems_message(errors, warnings), [problems_sheet(errors, warnings, grids)], precious=False)


def _check(app: Application, stop: threading.Event, tell: Tell) -> Reply:
    warnings = app.check()
    return _problems((), warnings, app.storage.grids) if warnings else Reply("The input has no errors and no warnings.")


def _optimize(app: Application, stop: threading.Event, tell: Tell, freeze: int | None = None) -> Reply:
    found = app.optimize(stop, lambda progress: tell(progress_text(progress)), freeze=freeze)
    message, sheets = found.report.headline, found.report.sheets
    if found.verified:
        return Reply(message, sheets)
    # The last plan stays, so its Summary must not give way to this run's, which has only general advice.
    explained = [sheet for sheet in sheets if sheet.group != PLAN]
    advice = [] if stop.is_set() else [replace(sheet, name="No plan", group=NO_PLAN) for sheet in sheets]
    return Reply(message, explained or advice, precious=False)


def _freeze(app: Application, stop: threading.Event, tell: Tell) -> Reply:
    return _optimize(app, stop, tell, max(1, int(app.typed_case.settings.frozen_periods)))


def _question(
    ask: Callable[..., Response], **arguments: object
) -> Callable[[Application, threading.Event, Tell], Reply]:
    def run(app: Application, stop: threading.Event, tell: Tell) -> Reply:
        answer = ask(app, stop, tell, **arguments)
        return Reply(answer.message, answer.sheets)

    return run


TASKS = {
    "check": Task("Checking", _check),
    "optimize": Task("Optimizing", _optimize),
    "short": Task("Explaining shortfalls", _question(Application.analyse, short=True)),
    "bottlenecks": Task("Valuing limits", _question(Application.analyse, short=False)),
    "why": Task("Looking for conflicts", _question(Application.why)),
    "compare": Task("Comparing scenarios", _question(Application.compare)),
    "order": Task("Checking orders", _question(Application.try_orders)),
    "freeze": Task("Optimizing", _freeze),
    "changes": Task("Comparing", _question(Application.changes)),
    "verify": Task("Checking edits", _question(Application.check_plan)),
    "adopt": Task("Checking edits", _question(Application.check_plan, adopt=True)),
    "selftest": Task("Testing", _optimize, inspect),
}
