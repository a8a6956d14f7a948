"""Can we take this order? Each is tried by itself against the plan of the input as it stands."""

from __future__ import annotations

import threading
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from ....data.case import Case
from ....data.grid import Grid
from ....features.demand.records import Demand
from ....features.whatif.schema import ORDERS
from ....optimizing import chosen_solver
from ....problems import InvalidInput, Problem
from ...response import Response, Tell
from ...source import Source
from ..asking import Asked, read_questions
from ..running import run_all
from ..solved import failed, refused
from ..tasks import Failure
from .order import Tried, order_lines, try_base, try_order
from .replies import Reply, order_sheets


def take_orders(
    grids: Mapping[str, Grid],
    source: Source,
    stop: threading.Event,
    tell: Tell,
    jobs: int | None = None,
    cluster: str | None = None,
    order: Mapping[str, object] | None = None,
) -> Response:
    """`order` gives the cells of one row by column, in place of the sheet. Raises InvalidInput."""
    case = source.case()
    if case.settings.planner == "rates":
        message = (
            "The rates planner has no prices and no promised dates, so it cannot weigh an order. "
            "Add it to Demand in a scenario, or set Planner to periods."
        )
        raise InvalidInput([case.settings.row.problem("Planner", message)])
    if cluster is None:
        chosen_solver(case)
    if order is not None:
        grids = {ORDERS.name: {1: ["Order", *order], 2: ["The order", *order.values()]}}
    try:
        questions, warnings = read_questions(ORDERS, grids, "There is no order to ask about.")
        prepared = [_prepared(source, case, asked) for asked in questions]
        if all(isinstance(lines, Tried) for lines in prepared):
            raise InvalidInput(p for tried in prepared if isinstance(tried, Tried) for p in tried.solved.problems)
    except InvalidInput as error:
        raise error if order is None else InvalidInput(map(_of_flags, error.problems)) from None

    tasks = [partial(try_order, source, lines) for lines in prepared if isinstance(lines, list)]
    results = run_all([partial(try_base, source), *tasks], stop, tell, jobs, cluster)
    base, *others = (Tried(failed(one.reason)) if isinstance(one, Failure) else one for one in results)
    if base.solved.objective is None:
        status = "no_plan" if base.solved.status == "failed" else base.solved.status
        message = f"There is no plan even without a new order. {base.solved.message}"
        return Response(status, message, [], base.solved.problems, case.warnings, {"orders": []}, base.solved)
    tried = iter(others)
    replies = [
        Reply(case, asked.name, base, *((lines, next(tried)) if isinstance(lines, list) else ([], lines)))
        for asked, lines in zip(questions, prepared, strict=True)
    ]
    return Response(
        base.solved.status,
        "\n".join(f"{reply.name}: {reply.message}" for reply in replies),
        order_sheets(case, replies),
        tuple(replace(p, message=f"{r.name}: {p.message}") for r in replies for p in r.tried.solved.problems),
        (*case.warnings, *warnings),
        {"orders": [reply.as_json() for reply in replies]},
        base.solved,
    )


def _prepared(source: Source, case: Case, asked: Asked) -> list[Demand] | Tried:
    try:
        return Tried(refused(tuple(asked.problems))) if asked.problems else order_lines(source, case, asked.rows)
    except InvalidInput as error:
        return Tried(refused(error.problems))


def _of_flags(problem: Problem) -> Problem:
    if problem.sheet != ORDERS.name:
        return problem
    remedy = f"Give it with --{problem.message.split()[0].lower()}."  # the message begins with the blank column
    return Problem(None, None, problem.message.replace("Fill it in, or delete the row.", remedy))
