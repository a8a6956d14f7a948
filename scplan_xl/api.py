"""Load, optimize, save."""

from __future__ import annotations

import os
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import nullcontext, suppress
from dataclasses import replace
from functools import cache, cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from .case.build import with_flags
from .case.case import Case
from .case.grid import Grid
from .garbage import no_garbage_collection
from .interrupts import stopped_by_ctrl_c
from .optimizing import chosen_solver, optimize_case
from .optimizing.unbounded import refuse_unbounded
from .plan.outcome import Outcome, Progress, Status
from .problems import InvalidInput, Problem
from .questions.margins import leaving_time, with_margins
from .questions.no_plan import Explanation, explain
from .questions.source import Source
from .report.build import Report, build_report
from .report.layout import Sheet
from .workbook import frames
from .workbook.csv.read import read_folder
from .workbook.csv.write import RESULTS, check_folder, is_folder_target, save_folder
from .workbook.load import build_case
from .workbook.template import author_workbook
from .workbook.xlsx.read import read_file, read_grids
from .workbook.xlsx.save import Saved, SaveError, check_target, refuse_to_drop_sheets, save_results

if TYPE_CHECKING:
    from pandas import DataFrame

__all__ = ["Book", "InvalidInput", "Problem", "Progress", "Result", "SaveError", "Saved", "load", "optimize"]


class Book:
    """Valid input, as `load` returns it."""

    def __init__(
        self, grids: Mapping[str, Grid], path: Path | None, package: bytes | None, folder: Path | None = None
    ) -> None:
        self._grids = grids
        self._path = path
        self._read_from = package
        self._folder = folder
        self._case = build_case(grids, only_input=path is None and folder is None)

    @property
    def warnings(self) -> tuple[Problem, ...]:
        """What looks unintended but does not stop a plan."""
        return self._with().warnings

    @property
    def tables(self) -> dict[str, DataFrame]:
        """A copy of the input by sheet name. Change it and pass it to `optimize`."""
        return frames.input_frames(self._grids)

    @cached_property
    def _package(self) -> bytes:
        return self._read_from or author_workbook(frames.input_tables(self._grids))

    def _target(self, path: str | os.PathLike[str] | None) -> Path:
        target = self._path if path is None else Path(path)
        if target is None:
            raise SaveError("This input did not come from a file. Name a new workbook to write.")
        return target

    def _result_folder(self, path: str | os.PathLike[str] | None) -> Path | None:
        """Where results go as CSV files: only CSV input gives them, unless a workbook is named."""
        if self._folder is None:
            return None
        return self._folder / RESULTS if path is None else Path(path) if is_folder_target(Path(path)) else None

    def _check_target(self, path: str | os.PathLike[str] | None) -> None:
        if folder := self._result_folder(path):
            check_folder(folder)
        else:
            check_target(self._package, self._target(path))

    @no_garbage_collection()
    def _save(self, sheets: list[Sheet], path: str | os.PathLike[str] | None, figures: Mapping[str, object]) -> Saved:
        if folder := self._result_folder(path):
            return save_folder(sheets, figures, folder)
        target = self._target(path)
        if self._path is None:
            refuse_to_drop_sheets(self._package, target)
        inputs = self._grids if self._read_from else None
        saved = save_results(self._package, sheets, target, source=self._path, inputs=inputs)
        if self._path and saved.path.resolve() == self._path.resolve():
            with suppress(OSError):  # a later save must not take this one for someone else's change
                self._package = saved.path.read_bytes()
        return saved

    def _with(self, **flags: object) -> Case:
        return with_flags(self._case, **flags)

    def _check(self) -> None:
        """The rest of the data check, which planning would otherwise do. Raises InvalidInput."""
        case = self._with()
        chosen_solver(case)
        refuse_unbounded(case)


class Result:
    """What `optimize` found. The figures mean what they do in the JSON of `scplan optimize`."""

    def __init__(
        self,
        book: Book,
        source: Callable[[], Source],
        case: Case,
        outcome: Outcome,
        report: Report,
        why: Explanation | None = None,
    ) -> None:
        self._book, self._source, self._case, self._outcome, self._report = book, source, case, outcome, report
        if why:
            self._report = replace(
                self._report,
                sheets=[*self._report.sheets, why.sheet],
                headline=f"{self._report.headline} {why.message}",
                advice=why.advice(self._report.advice),
            )
        self.status: Status = outcome.status
        self.objective: float | None = outcome.objective
        self.bound: float | None = outcome.bound
        self.gap: float | None = outcome.gap
        self.verified: bool = outcome.plan is not None
        self.seconds: float = outcome.seconds
        self.kpis: dict[str, float] = dict(self._report.kpis)
        self.message: str = self._report.headline
        self.problems: tuple[Problem, ...] = why.problems if why else ()
        self.warnings: tuple[Problem, ...] = (*case.warnings, *(Problem(None, None, note) for note in outcome.notes))

    def __repr__(self) -> str:
        return f"Result(status={self.status!r}, objective={self.objective!r}, gap={self.gap!r})"

    @cached_property
    def tables(self) -> dict[str, DataFrame]:
        """The table of each result sheet, by sheet name."""
        return frames.result_frames(self._report.sheets)

    def save(self, path: str | os.PathLike[str] | None = None) -> Saved:
        """Writes the input with the result sheets, by default into the workbook it came from.

        If that file cannot be written, `Saved.path` is a file beside it and `Saved.notes` says why.
        """
        figures = {name: getattr(self, name) for name in ("status", "message", "objective", "bound", "gap")}
        return self._book._save(self._report.sheets, path, figures | self.kpis)


@no_garbage_collection()
def load(source: str | os.PathLike[str] | Mapping[str, DataFrame]) -> Book:
    """Reads and validates a workbook, a folder of CSV files, or DataFrames by sheet name. Raises InvalidInput."""
    if isinstance(source, Mapping):
        return Book(frames.input_grids(source), None, None)
    path = Path(source)
    if os.path.isdir(path):  # noqa: PTH112, as it never raises
        return Book(read_folder(path), None, None, path.absolute())
    package = read_file(path)
    return Book(read_grids(package), path.absolute(), package)


def optimize(
    source: Book | str | os.PathLike[str] | Mapping[str, DataFrame],
    *,
    objective: str | None = None,
    time_limit: float | None = None,
    gap: float | None = None,
    solver: str | None = None,
    ignore_supply_limits: bool | None = None,
    freeze: int | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> Result:
    """Searches for the best plan. An argument that is not None overrides the Settings sheet.

    Setting `stop`, or Ctrl-C if there is none, ends the search and keeps the best plan so far.
    For infeasible input, the rest of the time limit goes to finding out why. Raises InvalidInput. Writes nothing.
    """
    book = source if isinstance(source, Book) else load(source)
    flags = {
        "objective": objective,
        "time_limit": time_limit,
        "gap": gap,
        "solver": solver,
        "ignore_supply_limits": ignore_supply_limits,
        "frozen_periods": freeze,
    }
    return _planned(book, flags, on_progress, stop)


def _planned(
    book: Book,
    flags: Mapping[str, object],
    on_progress: Callable[[Progress], None] | None,
    stop: threading.Event | None,
    for_tests: bool = False,
) -> Result:
    """With `for_tests`, the plan is not explained, and part of the time limit is left for doing that in depth."""
    case = book._with(**flags)
    began = time.time()
    rows = cache(partial(Source.read, book._grids, **flags))  # only explanations need them

    def tick() -> None:
        if on_progress:
            on_progress(Progress(time.time() - began, outcome.objective, outcome.bound))

    with nullcontext(stop) if stop else stopped_by_ctrl_c() as stopping:
        outcome = optimize_case(leaving_time(case, for_tests), stopping, on_progress, financing=True)
        why = explain(rows(), case, began, stopping, tick) if outcome.status == "infeasible" else None
        report = build_report(case, outcome)
        if outcome.plan is not None and not for_tests:
            report = with_margins(report, rows, case, outcome, began, tick)
        return Result(book, rows, case, replace(outcome, seconds=time.time() - began), report, why)
