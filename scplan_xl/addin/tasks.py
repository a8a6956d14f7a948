"""What the long-running buttons do. A task takes the input and gives sheets and a message; it never sees Excel.

To add a button, declare its task in TASKS and put a button with that tag into macros/ribbon.xml.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from ..analysis.response import Response, Tell
from ..api.application import Application
from ..api.storage import Storage
from ..data.grid import Grid
from ..problems import InvalidInput, Problem
from ..report.headline import progress_text
from ..report.layout import NO_PLAN, PLAN, Sheet
from .problems import problems_message, problems_sheet
from .selftest import inspect


@dataclass(frozen=True)
class TaskOutput:
    message: str
    sheets: Sequence[Sheet] = ()
    worth_saving: bool = True  # saved to a file if the workbook cannot take the sheets


class ButtonTask(NamedTuple):
    activity: str  # in the status bar
    run: Callable[[Application, threading.Event, Tell], TaskOutput]
    # Given the xlwings book once it holds the sheets, and the notes on writing them. Its text replaces the message.
    inspect: Callable[[Any, Sequence[str]], str] | None = None


def perform(task: ButtonTask, grids: Mapping[str, Grid], name: str, stop: threading.Event, tell: Tell) -> TaskOutput:
    try:
        return task.run(Application(Storage(grids, Path(name))), stop, tell)
    except InvalidInput as error:
        return _problems(error.problems, error.warnings, grids)


def _problems(errors: Sequence[Problem], warnings: Sequence[Problem], grids: Mapping[str, Grid]) -> TaskOutput:
    return TaskOutput(problems_message(errors, warnings), [problems_sheet(errors, warnings, grids)], worth_saving=False)


def _check(app: Application, stop: threading.Event, tell: Tell) -> TaskOutput:
    warnings = app.check()
    return (
        _problems((), warnings, app.storage.grids)
        if warnings
        else TaskOutput("The input has no errors and no warnings.")
    )


def _optimize(app: Application, stop: threading.Event, tell: Tell, freeze: int | None = None) -> TaskOutput:
    found = app.optimize(stop, lambda progress: tell(progress_text(progress)), freeze=freeze)
    message, sheets = found.report.headline, found.report.sheets
    if found.verified:
        return TaskOutput(message, sheets)
    # The last plan stays, so its Summary must not give way to this run's, which has only general advice.
    explained = [sheet for sheet in sheets if sheet.group != PLAN]
    advice = [] if stop.is_set() else [replace(sheet, name="No plan", group=NO_PLAN) for sheet in sheets]
    return TaskOutput(message, explained or advice, worth_saving=False)


def _freeze(app: Application, stop: threading.Event, tell: Tell) -> TaskOutput:
    return _optimize(app, stop, tell, max(1, int(app.typed_case.settings.frozen_periods)))


def _question(
    ask: Callable[..., Response], **arguments: object
) -> Callable[[Application, threading.Event, Tell], TaskOutput]:
    def run(app: Application, stop: threading.Event, tell: Tell) -> TaskOutput:
        answer = ask(app, stop, tell, **arguments)
        return TaskOutput(answer.message, answer.sheets)

    return run


TASKS = {
    "check": ButtonTask("Checking", _check),
    "optimize": ButtonTask("Optimizing", _optimize),
    "short": ButtonTask("Explaining shortfalls", _question(Application.analyse, short=True)),
    "bottlenecks": ButtonTask("Valuing limits", _question(Application.analyse, short=False)),
    "why": ButtonTask("Looking for conflicts", _question(Application.why)),
    "compare": ButtonTask("Comparing scenarios", _question(Application.compare)),
    "order": ButtonTask("Checking orders", _question(Application.try_orders)),
    "freeze": ButtonTask("Optimizing", _freeze),
    "changes": ButtonTask("Comparing", _question(Application.changes)),
    "verify": ButtonTask("Checking edits", _question(Application.check_plan)),
    "adopt": ButtonTask("Checking edits", _question(Application.check_plan, adopt=True)),
    "selftest": ButtonTask("Testing", _optimize, inspect),
}
