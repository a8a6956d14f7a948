"""The questions of a planning meeting: why no plan, why short, what is tight, what if, can we take this order."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Iterable, Mapping
from contextlib import nullcontext
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from .api import Book, Progress, Result, Saved, SaveError, _planned, load
from .interrupts import stopped_by_ctrl_c
from .problems import Problem, invalid
from .questions import margins, orders, scenarios
from .questions.no_plan import why_no_plan
from .questions.response import Response, Tell
from .questions.source import Source
from .report.layout import NO_PLAN
from .terminal import progress_text
from .workbook import frames

if TYPE_CHECKING:
    from pandas import DataFrame

    Input = Book | str | os.PathLike[str] | Mapping[str, DataFrame]


class Answer:
    """What a question such as `why` or `compare` found."""

    def __init__(self, book: Book, response: Response) -> None:
        self._book = book
        self._response = response
        self._sheets = response.sheets
        self.status: str = response.status
        self.message: str = response.message
        self.problems: tuple[Problem, ...] = response.problems
        self.warnings: tuple[Problem, ...] = response.warnings
        self.details: dict[str, object] = response.details

    def __repr__(self) -> str:
        return f"Answer(status={self.status!r}, message={self.message!r})"

    @cached_property
    def tables(self) -> dict[str, DataFrame]:
        """The table of each result sheet that is one, by sheet name."""
        return frames.result_frames(self._sheets)

    def save(self, path: str | os.PathLike[str] | None = None) -> Saved:
        """Like `Result.save`. Other questions' sheets stay, and so do the plan's unless the answer has its own."""
        if not self._sheets:
            raise SaveError(f"This answer has no sheet to save. {self.message}")
        if folder := self._book._result_folder(path):
            # A folder of its own, or it would replace the files of the plan.
            path = folder if path else folder.with_name(f"{folder.name} - {self._sheets[0].name}")
        return self._book._save(self._sheets, path, {"status": self.status, "message": self.message})


def why(
    source: Input,
    *,
    on_progress: Callable[[str], None] | None = None,
    stop: threading.Event | None = None,
    **settings: object,
) -> Answer:
    """Why there is no plan. `settings` are those of `optimize`. Raises InvalidInput. Writes nothing."""
    return _ask(_book(source), why_no_plan, settings, stop, on_progress)


def why_short(
    source: Input | Result,
    *,
    on_progress: Callable[[str], None] | None = None,
    stop: threading.Event | None = None,
    **settings: object,
) -> Answer:
    """Why demand is short or late, with each reason tested. Input is planned first, a Result is taken as it is."""
    return _of_plan(source, settings, stop, on_progress, short=True)


def bottlenecks(
    source: Input | Result,
    *,
    on_progress: Callable[[str], None] | None = None,
    stop: threading.Event | None = None,
    **settings: object,
) -> Answer:
    """What easing each limit is worth, tested by a real step. It takes what `why_short` takes."""
    return _of_plan(source, settings, stop, on_progress, short=False)


def compare(
    source: Input,
    *,
    jobs: int | None = None,
    cluster: str | None = None,
    on_progress: Callable[[str], None] | None = None,
    stop: threading.Event | None = None,
    **settings: object,
) -> Answer:
    """Plans the input and each scenario of its Scenarios sheet. Raises InvalidInput. Writes nothing."""
    book = _book(source)
    question = partial(scenarios.compare, book._grids, jobs=_jobs(jobs), cluster=cluster)
    return _ask(book, question, settings, stop, on_progress)


def try_orders(
    source: Input,
    order: Mapping[str, object] | None = None,
    *,
    jobs: int | None = None,
    cluster: str | None = None,
    on_progress: Callable[[str], None] | None = None,
    stop: threading.Event | None = None,
    **settings: object,
) -> Answer:
    """Tries each order of the New orders sheet, or else `order`: the cells of one such row, by column."""
    book = _book(source)
    question = partial(orders.take_orders, book._grids, jobs=_jobs(jobs), cluster=cluster, order=order)
    return _ask(book, question, settings, stop, on_progress)


_SETTINGS = ("objective", "time_limit", "gap", "solver", "ignore_supply_limits")


def _book(source: Input) -> Book:
    return source if isinstance(source, Book) else load(source)


def _refuse_unknown(names: Iterable[str]) -> None:
    if unknown := [name for name in names if name not in _SETTINGS]:
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}")


def _jobs(jobs: int | None) -> int | None:
    if jobs is not None and jobs < 1:
        raise invalid(f"Jobs must be 1 or more, but it is {jobs}. Correct the value.")
    return jobs


def _of_plan(
    source: Input | Result,
    settings: Mapping[str, Any],
    stop: threading.Event | None,
    on_progress: Tell | None,
    short: bool,
) -> Answer:
    tell = on_progress or (lambda _: None)

    def searching(progress: Progress) -> None:
        tell(progress_text(progress))

    if isinstance(source, Result) and settings:
        raise TypeError(f"{next(iter(settings))!r} cannot change a Result; pass the input instead")
    flags = {"frozen_periods" if name == "freeze" else name: value for name, value in settings.items()}
    _refuse_unknown(name for name in settings if name != "freeze")
    with nullcontext(stop) if stop else stopped_by_ctrl_c() as stopping:
        if isinstance(source, Result):
            result, spent = source, 0.0
        else:
            result = _planned(_book(source), flags, searching, stopping, for_tests=True)
            spent = result.seconds
        if result.verified:
            planned = result._report, result._source(), result._case, result._outcome
            response = margins.in_depth(*planned, stopping, tell, short=short, spent=spent)
        else:
            sheets = [sheet for sheet in result._report.sheets if sheet.group == NO_PLAN]
            response = Response(result.status, result.message, sheets, result.problems)
        return Answer(result._book, replace(response, warnings=result.warnings))


def _ask(
    book: Book,
    question: Callable[[Source, threading.Event, Tell], Response],
    settings: Mapping[str, object],
    stop: threading.Event | None,
    on_progress: Tell | None,
) -> Answer:
    _refuse_unknown(settings)
    with nullcontext(stop) if stop else stopped_by_ctrl_c() as stopping:
        return Answer(book, question(Source.read(book._grids, **settings), stopping, on_progress or (lambda _: None)))
