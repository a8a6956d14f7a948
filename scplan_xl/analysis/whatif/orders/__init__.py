"""Answers whether new orders can be taken. Each is tried by itself against the plan of the unchanged input."""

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
from ...source import CaseSource
from ..planning import failed, refused
from ..questions import Question, read_questions
from ..running import run_all
from ..tasks import Failure
from .order import OrderResult, order_lines, try_base, try_order
from .replies import Reply, order_sheets


def take_orders(
    grids: Mapping[str, Grid],
    source: CaseSource,
    stop: threading.Event,
    tell: Tell,
    jobs: int | None = None,
    cluster: str | None = None,
    order: Mapping[str, object] | None = None,
) -> Response:
    """Answers the orders on the sheet, or else the one whose cells `order` gives by column. Raises InvalidInput."""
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
        prepared = [_prepared(source, case, question) for question in questions]
        if all(isinstance(lines, OrderResult) for lines in prepared):
            raise InvalidInput(p for one in prepared if isinstance(one, OrderResult) for p in one.summary.problems)
    except InvalidInput as error:
        raise error if order is None else InvalidInput(map(_of_flags, error.problems)) from None

    tasks = [partial(try_order, source, lines) for lines in prepared if isinstance(lines, list)]
    results = run_all([partial(try_base, source), *tasks], stop, tell, jobs, cluster)
    base, *others = (OrderResult(failed(one.reason)) if isinstance(one, Failure) else one for one in results)
    if base.summary.objective is None:
        status = "no_plan" if base.summary.status == "failed" else base.summary.status
        message = f"There is no plan even without a new order. {base.summary.message}"
        return Response(status, message, [], base.summary.problems, case.warnings, {"orders": []}, base.summary)
    replies = [
        Reply(case, question.name, base, *((lines, others.pop(0)) if isinstance(lines, list) else ([], lines)))
        for question, lines in zip(questions, prepared, strict=True)
    ]
    return Response(
        base.summary.status,
        "\n".join(f"{reply.name}: {reply.message}" for reply in replies),
        order_sheets(case, replies),
        tuple(replace(p, message=f"{r.name}: {p.message}") for r in replies for p in r.result.summary.problems),
        (*case.warnings, *warnings),
        {"orders": [reply.as_json() for reply in replies]},
        base.summary,
    )


def _prepared(source: CaseSource, case: Case, question: Question) -> list[Demand] | OrderResult:
    if question.problems:
        return OrderResult(refused(tuple(question.problems)))
    try:
        return order_lines(source, case, question.rows)
    except InvalidInput as error:
        return OrderResult(refused(error.problems))


def _of_flags(problem: Problem) -> Problem:
    """Rewords a problem for an order that was given by flags, and so has no cell."""
    if problem.sheet != ORDERS.name:
        return problem
    remedy = f"Give it with --{problem.message.split()[0].lower()}."  # the message begins with the blank column
    return Problem(None, None, problem.message.replace("Fill it in, or delete the row.", remedy))
