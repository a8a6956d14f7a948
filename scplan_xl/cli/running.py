"""Runs an operation of `Application` as a command: load, show progress, save, print, and exit with a status."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from ..api.interrupts import stopped_by_ctrl_c
from ..garbage import no_garbage_collection
from ..problems import InvalidInput, Problem, invalid

if TYPE_CHECKING:
    from threading import Event

    from ..analysis.response import Response
    from ..api.application import Application
    from ..io.xlsx.save import Saved

EXIT_STATUS = {"optimal": 0, "feasible": 0, "invalid": 2, "infeasible": 3, "no_plan": 4}
NOT_SAVED = 1


@contextmanager
def reporting_problems(as_json: bool = False) -> Iterator[float]:
    """Yields the starting time, and ends the command on invalid input."""
    from .terminal import print_json, print_problems

    began = time.monotonic()
    try:
        yield began
    except InvalidInput as error:
        if as_json:
            print_json("invalid", time.monotonic() - began, error.problems, error.warnings)
        else:
            print_problems("Warning", error.warnings)
            print_problems("Error", error.problems)
        raise typer.Exit(EXIT_STATUS["invalid"]) from None


def plan(
    book: Path, out: Path | None, as_json: bool, second_try: Mapping[str, Any] | None = None, **settings: Any
) -> None:
    """Optimizes and saves. `second_try` has the settings of another search, if the first finds no plan in time."""
    with _opened(book, out, as_json) as (app, stop, began):
        from ..report.headline import progress_text
        from . import terminal

        with terminal.status_line() as show:
            for attempt in (settings, second_try) if second_try else (settings,):
                found = app.optimize(stop, lambda progress: show(progress_text(progress)), **attempt)
                if found.outcome.status != "no_plan" or stop.is_set():
                    break
        outcome, report = found.outcome, found.report
        output, notes, unsaved = _save(lambda: app.save_plan(found, out) if found.verified else None)

    warnings, problems = [*found.warnings, *notes], unsaved
    if not found.verified:
        problems = [*found.problems, Problem(None, None, f"{report.headline} Nothing was written.")]
    if as_json:
        figures = {name: getattr(outcome, name) for name in ("objective", "bound", "gap")}
        figures |= {"verified": found.verified, "kpis": report.kpis, "message": report.headline, "output": output}
        terminal.print_json(outcome.status, time.monotonic() - began, problems, warnings, **figures)
    else:
        terminal.print_problems("Warning", warnings)
        terminal.print_problems("Error", problems)
        if output:
            print(report.headline)
            terminal.print_kpis(report.kpis)
            print(f"The plan is in {output}")
        terminal.print_advice(report.advice)
    raise typer.Exit(NOT_SAVED if unsaved else EXIT_STATUS[outcome.status])


def ask(question: str, book: Path, out: Path | None, as_json: bool, **arguments: Any) -> None:
    """Calls the method of `Application` that `question` names, and saves the answer."""
    with _opened(book, out, as_json) as (app, stop, began):
        from . import terminal

        with terminal.status_line() as show:
            answer: Response = getattr(app, question)(stop, show, **arguments)
        output, notes, unsaved = _save(lambda: app.save_answer(answer, out) if answer.sheets else None)

    warnings, problems = [*answer.warnings, *notes], [*answer.problems, *unsaved]
    if as_json:
        base = answer.base
        figures = {name: getattr(base, name) for name in ("objective", "bound", "gap", "kpis")} if base else {}
        figures |= {"verified": EXIT_STATUS[answer.status] == 0, "message": answer.message, "output": output}
        terminal.print_json(answer.status, time.monotonic() - began, problems, warnings, **figures, **answer.details)
    else:
        terminal.print_problems("Warning", warnings)
        terminal.print_problems("Error", problems)
        print(answer.message)
        if output:
            print(f"The answer is on the sheet {answer.sheets[0].name} in {output}")
    raise typer.Exit(NOT_SAVED if unsaved else EXIT_STATUS[answer.status])


def as_problems(messages: Iterable[str]) -> list[Problem]:
    return [Problem(None, None, message) for message in messages]


@contextmanager
def _opened(book: Path, out: Path | None, as_json: bool) -> Iterator[tuple[Application, Event, float]]:
    """Yields the loaded input, the Ctrl-C event and the starting time. An unfit `out` is refused before planning."""
    with reporting_problems(as_json) as began, stopped_by_ctrl_c() as stop:
        with no_garbage_collection():
            from ..api.application import Application
            from ..io.xlsx.save import SaveError

        app = Application.load(book)
        try:
            app.storage.check_target(out)
        except SaveError as error:
            raise invalid(str(error)) from None
        yield app, stop, began


def _save(save: Callable[[], Saved | None]) -> tuple[str | None, list[Problem], list[Problem]]:
    """Returns the path written, the warnings of saving, and its error if it failed."""
    from ..io.xlsx.save import SaveError

    try:
        saved = save()
    except SaveError as error:
        return None, [], as_problems([str(error)])
    return (str(saved.path.absolute()), as_problems(saved.notes), []) if saved else (None, [], [])
