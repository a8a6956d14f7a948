"""The public classes, which wrap `Application` and its results to keep them out of the public surface."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from ..analysis.response import Response
from ..data.plan.outcome import Status
from ..io import frames
from ..io.xlsx.save import Saved
from ..problems import Problem
from .application import Application, Optimization
from .storage import PathLike

if TYPE_CHECKING:
    from pandas import DataFrame


class Book:
    """Valid input, as `load` returns it."""

    def __init__(self, app: Application) -> None:
        self._app = app

    @property
    def warnings(self) -> tuple[Problem, ...]:
        """What looks unintended but does not stop a plan."""
        return self._app.case().warnings

    @property
    def tables(self) -> dict[str, DataFrame]:
        """A copy of the input by sheet name. Change it and pass it to `optimize`."""
        return frames.input_frames(self._app.storage.grids)


class Result:
    """What `optimize` found. The figures mean what they do in the JSON of `scplan optimize`."""

    def __init__(self, app: Application, found: Optimization) -> None:
        self._app, self._found = app, found
        self.status: Status = found.outcome.status
        self.objective: float | None = found.outcome.objective
        self.bound: float | None = found.outcome.bound
        self.gap: float | None = found.outcome.gap
        self.verified: bool = found.verified
        self.seconds: float = found.outcome.seconds
        self.kpis: dict[str, float] = dict(found.report.kpis)
        self.message: str = found.report.headline
        self.problems: tuple[Problem, ...] = found.problems
        self.warnings: tuple[Problem, ...] = found.warnings

    def __repr__(self) -> str:
        return f"Result(status={self.status!r}, objective={self.objective!r}, gap={self.gap!r})"

    @cached_property
    def tables(self) -> dict[str, DataFrame]:
        """The table of each result sheet, by sheet name."""
        return frames.result_frames(self._found.report.sheets)

    def save(self, path: PathLike | None = None) -> Saved:
        """Writes the input with the result sheets, by default into the workbook it came from.

        If that file cannot be written, `Saved.path` is a file beside it and `Saved.notes` says why.
        """
        return self._app.save_plan(self._found, path)


class Answer:
    """What a question such as `why` or `compare` found."""

    def __init__(self, app: Application, response: Response) -> None:
        self._app, self._response = app, response
        self.status: str = response.status
        self.message: str = response.message
        self.problems: tuple[Problem, ...] = response.problems
        self.warnings: tuple[Problem, ...] = response.warnings
        self.details: dict[str, object] = response.details

    def __repr__(self) -> str:
        return f"Answer(status={self.status!r}, message={self.message!r})"

    @cached_property
    def tables(self) -> dict[str, DataFrame]:
        """The table of each result sheet that has one, by sheet name."""
        return frames.result_frames(self._response.sheets)

    def save(self, path: PathLike | None = None) -> Saved:
        """Saves like `Result.save`. Other questions' sheets stay, and the plan's too unless the answer has its own."""
        return self._app.save_answer(self._response, path)


def application_of(wrapper: Book | Result) -> Application:
    """Unwraps a public object. This is a function so that users do not see it among the object's members."""
    return wrapper._app  # noqa: SLF001


def optimization_of(result: Result) -> Optimization:
    return result._found  # noqa: SLF001
