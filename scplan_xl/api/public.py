"""The public functions. Each is a thin wrapper around a method of `Application`."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from threading import Event
from typing import TYPE_CHECKING, Any

from ..analysis.response import Response, Tell
from ..data.plan.outcome import Progress
from ..io.xlsx.save import Saved
from ..optimizing.rules import Rules
from .application import Application
from .interrupts import stopped_by_ctrl_c
from .results import Answer, Book, Result, application_of, optimization_of
from .storage import PathLike

if TYPE_CHECKING:
    from pandas import DataFrame

    from .exporting import PlanProblem

    Input = Book | PathLike | Mapping[str, DataFrame]

_SETTINGS = ("objective", "time_limit", "gap", "solver", "ignore_supply_limits")


def load(source: PathLike | Mapping[str, DataFrame]) -> Book:
    """Reads and validates a workbook, a folder of CSV files, or DataFrames by sheet name. Raises InvalidInput."""
    return Book(Application.load(source))


def optimize(
    source: Input,
    *,
    objective: str | None = None,
    time_limit: float | None = None,
    gap: float | None = None,
    solver: str | None = None,
    ignore_supply_limits: bool | None = None,
    freeze: int | None = None,
    rules: Rules | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    stop: Event | None = None,
) -> Result:
    """Searches for the best plan. An argument that is not None overrides the Settings sheet.

    `rules` is called once, with a model to which it adds linear PuLP constraints.
    Setting `stop`, or Ctrl-C if there is none, ends the search and keeps the best plan so far.
    For infeasible input, the rest of the time limit goes to finding out why. Raises InvalidInput. Writes nothing.
    """
    app = _application(source)
    settings = dict(zip(_SETTINGS, (objective, time_limit, gap, solver, ignore_supply_limits), strict=True))
    with stopped_by_ctrl_c(stop) as stop:
        return Result(app, app.optimize(stop, on_progress, False, freeze=freeze, **settings, **app.with_rules(rules)))


def to_pulp(
    source: Input,
    *,
    objective: str | None = None,
    ignore_supply_limits: bool | None = None,
    freeze: int | None = None,
    rules: Rules | None = None,
) -> PlanProblem:
    """Returns the model as a `pulp.LpProblem` with the methods `amount` and `find`. Raises InvalidInput."""
    from .exporting import PlanProblem  # PuLP takes a while to load

    app = _application(source)
    settings = {"objective": objective, "ignore_supply_limits": ignore_supply_limits, "freeze": freeze}
    return PlanProblem(app.case(**settings, **app.with_rules(rules)))


def why(source: Input, *, on_progress: Tell | None = None, stop: Event | None = None, **settings: object) -> Answer:
    """Finds out why there is no plan. `settings` are those of `optimize`. Raises InvalidInput. Writes nothing."""
    return _ask(Application.why, source, stop, on_progress, **_known(settings))


def why_short(
    source: Input | Result, *, on_progress: Tell | None = None, stop: Event | None = None, **settings: object
) -> Answer:
    """Tests each reason why demand is short or late. Input is planned first, and a Result is taken as it is."""
    return _analyse(source, stop, on_progress, settings, short=True)


def bottlenecks(
    source: Input | Result, *, on_progress: Tell | None = None, stop: Event | None = None, **settings: object
) -> Answer:
    """Tests what easing each limit by a real step is worth. It takes what `why_short` takes."""
    return _analyse(source, stop, on_progress, settings, short=False)


def compare(
    source: Input,
    *,
    jobs: int | None = None,
    cluster: str | None = None,
    on_progress: Tell | None = None,
    stop: Event | None = None,
    **settings: object,
) -> Answer:
    """Plans the input and each scenario of its Scenarios sheet. Raises InvalidInput. Writes nothing."""
    return _ask(Application.compare, source, stop, on_progress, jobs=jobs, cluster=cluster, **_known(settings))


def try_orders(
    source: Input,
    order: Mapping[str, object] | None = None,
    *,
    jobs: int | None = None,
    cluster: str | None = None,
    on_progress: Tell | None = None,
    stop: Event | None = None,
    **settings: object,
) -> Answer:
    """Tries each order of the New orders sheet, or else `order`: the cells of one such row, by column."""
    question = partial(Application.try_orders, order=order, jobs=jobs, cluster=cluster)
    return _ask(question, source, stop, on_progress, **_known(settings))


def changes(source: Book | PathLike, *, on_progress: Tell | None = None, stop: Event | None = None) -> Answer:
    """Lists the input cells that have changed since the workbook's plan was made. Raises InvalidInput. Writes nothing.

    It takes `on_progress` and `stop` like every question, but is done too soon to need them.
    """
    return _ask(Application.changes, source, stop or Event(), on_progress)


def check_plan(
    source: Book | PathLike,
    *,
    adopt: bool = False,
    time_limit: float | None = None,
    solver: str | None = None,
    on_progress: Tell | None = None,
    stop: Event | None = None,
) -> Answer:
    """Verifies and prices the plan as it stands on the result sheets. Raises InvalidInput. Writes nothing.

    With `adopt`, saving the answer makes the plan with the edits the workbook's plan.
    """
    return _ask(Application.check_plan, source, stop, on_progress, adopt=adopt, time_limit=time_limit, solver=solver)


def roll(source: Book | PathLike, path: PathLike | None = None, *, periods: int = 1, extend: bool = False) -> Saved:
    """Writes a new workbook that starts `periods` later, from the state in which the plan leaves things.

    With `extend`, as many periods are added at the end. Raises InvalidInput, and SaveError if `path` exists.
    """
    return _application(source).roll(path, periods, extend)


def _application(source: Input | Result) -> Application:
    return application_of(source) if isinstance(source, Book | Result) else Application.load(source)


def _known(settings: Mapping[str, object], *more: str) -> Mapping[str, object]:
    if unknown := [name for name in settings if name not in (*_SETTINGS, "rules", *more)]:
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}")
    return settings


def _ask(
    question: Callable[..., Response], source: Input | Result, stop: Event | None, tell: Tell | None, **arguments: Any
) -> Answer:
    app = _application(source)
    arguments |= app.with_rules(arguments.pop("rules", None))
    with stopped_by_ctrl_c(stop) as stop:
        return Answer(app, question(app, stop, tell or (lambda _: None), **arguments))


def _analyse(
    source: Input | Result, stop: Event | None, tell: Tell | None, settings: Mapping[str, object], short: bool
) -> Answer:
    if not isinstance(source, Result):
        return _ask(Application.analyse, source, stop, tell, short=short, **_known(settings, "freeze"))
    if settings:
        raise TypeError(f"{next(iter(settings))!r} cannot change a Result; pass the input instead")
    found = optimization_of(source)
    return _ask(lambda _, stop, tell: found.analyse(stop, tell, short=short), source, stop, tell)
