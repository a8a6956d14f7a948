"""Everything that can be done with one input, for the Python API, the commands and the add-in alike."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache, partial
from threading import Event
from typing import TYPE_CHECKING

from ..analysis.changes import changed_inputs
from ..analysis.edits import check_edits
from ..analysis.infeasibility.why import explain, why_no_plan
from ..analysis.response import Response, Tell
from ..analysis.sensitivity.explain import in_depth, leaving_time, with_sensitivity
from ..analysis.source import CaseSource
from ..analysis.whatif import orders, scenarios
from ..data.build import with_flags
from ..data.case import Case
from ..data.plan.outcome import Outcome, Progress
from ..garbage import no_garbage_collection
from ..io.load import build_case
from ..io.xlsx.save import Saved, SaveError
from ..optimizing import chosen_solver, optimize_case
from ..optimizing.rules import Rules, evaluate
from ..optimizing.unbounded import refuse_unbounded
from ..problems import Problem, invalid
from ..report.build import Report, build_report
from ..report.headline import progress_text
from ..report.layout import NO_PLAN
from .rolling import roll_workbook
from .storage import PathLike, Storage

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True)
class Optimization:
    """A finished search and its report, with or without a plan."""

    case: Case
    source: Callable[[], CaseSource]  # read on demand, as only explanations need it
    outcome: Outcome
    report: Report
    problems: tuple[Problem, ...]  # the cells in conflict, if the input is infeasible

    @property
    def verified(self) -> bool:
        return self.outcome.plan is not None

    @property
    def warnings(self) -> tuple[Problem, ...]:
        return (*self.case.warnings, *(Problem(None, None, note) for note in self.outcome.notes))

    def analyse(self, stop: Event, tell: Tell, *, short: bool, spent: float = 0.0) -> Response:
        """Tests the plan's shortfalls (first, if `short`) and bottlenecks. `spent` is taken off the time limit."""
        if self.verified:
            planned = self.report, self.source(), self.case, self.outcome
            response = in_depth(*planned, stop, tell, short=short, spent=spent)
        else:
            sheets = [sheet for sheet in self.report.sheets if sheet.group == NO_PLAN]
            response = Response(self.outcome.status, self.report.headline, sheets, self.problems)
        return replace(response, warnings=self.warnings)


class Application:
    """Validated input, with a method for each operation. The constructor and the methods raise InvalidInput.

    `settings` override the Settings sheet unless they are None. A question takes `stop`, which ends it early, and
    `tell`, which is given lines of progress. Only `roll` and the `save` methods write anything.
    """

    def __init__(self, storage: Storage) -> None:
        self.storage = storage
        self.typed_case = build_case(storage.grids, only_input=storage.path is None and storage.folder is None)

    @classmethod
    @no_garbage_collection()
    def load(cls, source: PathLike | Mapping[str, DataFrame]) -> Application:
        return cls(Storage.read(source))

    def case(self, **settings: object) -> Case:
        """Returns the case as it is to be planned: `typed_case` with the overrides and the frozen periods."""
        return with_flags(self.typed_case, **_flags(settings))

    def with_rules(self, rules: Rules | None) -> dict[str, object]:
        """Calls an analyst's function once, and returns the setting that carries its constraints."""
        return {"added_rules": evaluate(self.typed_case, rules)} if rules is not None else {}

    def check(self, quick: bool = False) -> tuple[Problem, ...]:
        """Runs the checks that planning would, and returns the warnings. `quick` skips the one that takes a solve."""
        case = self.case()
        chosen_solver(case)
        if not quick:
            refuse_unbounded(case)
        return case.warnings

    def optimize(
        self, stop: Event, on_progress: Callable[[Progress], None] | None, for_tests: bool = False, **settings: object
    ) -> Optimization:
        """Searches for the best plan and explains it. `for_tests` leaves that, and time for it, to `analyse`."""
        case = self.case(**settings)
        began = time.time()
        source = cache(partial(self._source, settings))

        def tick() -> None:
            if on_progress:
                on_progress(Progress(time.time() - began, outcome.objective, outcome.bound))

        outcome = optimize_case(leaving_time(case, for_tests), stop, on_progress, financing=True)
        why = explain(source(), case, began, stop, tick) if outcome.status == "infeasible" else None
        report = build_report(case, outcome)
        if why:
            sheets, headline = [*report.sheets, why.sheet], f"{report.headline} {why.message}"
            report = replace(report, sheets=sheets, headline=headline, advice=why.advice(report.advice))
        elif outcome.plan is not None and not for_tests:
            report = with_sensitivity(report, source, case, outcome, began, tick)
        outcome = replace(outcome, seconds=time.time() - began)
        return Optimization(case, source, outcome, report, why.problems if why else ())

    def why(self, stop: Event, tell: Tell, **settings: object) -> Response:
        return why_no_plan(self._source(settings), stop, tell)

    def analyse(self, stop: Event, tell: Tell, short: bool, **settings: object) -> Response:
        """Optimizes, then tests the plan's shortfalls (first, if `short`) and bottlenecks, within one time limit."""
        found = self.optimize(stop, lambda progress: tell(progress_text(progress)), True, **settings)
        return found.analyse(stop, tell, short=short, spent=found.outcome.seconds)

    def compare(
        self, stop: Event, tell: Tell, jobs: int | None = None, cluster: str | None = None, **settings: object
    ) -> Response:
        _check_jobs(jobs)
        return scenarios.compare(self.storage.grids, self._source(settings), stop, tell, jobs=jobs, cluster=cluster)

    def try_orders(
        self,
        stop: Event,
        tell: Tell,
        order: Mapping[str, object] | None = None,
        jobs: int | None = None,
        cluster: str | None = None,
        **settings: object,
    ) -> Response:
        _check_jobs(jobs)
        source = self._source(settings)
        return orders.take_orders(self.storage.grids, source, stop, tell, jobs=jobs, cluster=cluster, order=order)

    def changes(self, stop: Event, tell: Tell) -> Response:
        return changed_inputs(self.typed_case)

    def check_plan(self, stop: Event, tell: Tell, adopt: bool = False, **settings: object) -> Response:
        return check_edits(self.typed_case, self.storage.grids_with_results(), adopt, stop, tell, **settings)

    def roll(self, path: PathLike | None = None, periods: int = 1, extend: bool = False) -> Saved:
        return roll_workbook(self.storage, self.typed_case, path, periods, extend)

    def save_plan(self, found: Optimization, path: PathLike | None) -> Saved:
        outcome, report = found.outcome, found.report
        figures = {"objective": outcome.objective, "bound": outcome.bound, "gap": outcome.gap, **report.kpis}
        return self.storage.save(report.sheets, path, {"status": outcome.status, "message": report.headline, **figures})

    def save_answer(self, response: Response, path: PathLike | None) -> Saved:
        if not response.sheets:
            raise SaveError(f"This answer has no sheet to save. {response.message}")
        if not path and (folder := self.storage.result_folder(path)):
            # A folder of its own, or it would replace the files of the plan.
            path = folder.with_name(f"{folder.name} - {response.sheets[0].name}")
        return self.storage.save(response.sheets, path, {"status": response.status, "message": response.message})

    def _source(self, settings: Mapping[str, object]) -> CaseSource:
        return CaseSource.read(self.storage.grids, **_flags(settings))


def _flags(settings: Mapping[str, object]) -> dict[str, object]:
    return {"frozen_periods" if name == "freeze" else name: value for name, value in settings.items()}


def _check_jobs(jobs: int | None) -> None:
    if jobs is not None and jobs < 1:
        raise invalid(f"Jobs must be 1 or more, but it is {jobs}. Correct the value.")
