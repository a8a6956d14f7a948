"""Tests reasons and bottlenecks by changing the input, solving again and verifying the plan.

At first only the decisions near a cause are free, which is quick and keeps the luck of a second search out of the
comparison. A plan that is proven optimal leaves no room for luck, so there a second round frees them all.
"""

from __future__ import annotations

import math
import time
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...data.case import Case
from ...milp.decisions import Decision
from ...milp.extension import Extension
from ...milp.matrix import Floats, Linear, Matrix
from ...optimizing.acceptor import Checker
from ...problems import InvalidInput
from ...report.numbers import spell
from ...report.words import listed
from ...solvers.bilinear.local import at_prices, descend, price_columns
from ...solvers.budget import Budget
from ...solvers.direct import Direct
from ...solvers.solve import solve
from ..infeasibility.oracle import OutOfTime
from ..plan_summary import spell_objective
from ..source import CaseSource
from .baseline import Baseline, Shortfall
from .causes import Cause
from .plan_model import DeliveryTerms, PlanModel, evaluate
from .reasons import MarginalRoute, Reason, ReasonTest
from .shadow_prices import Bottleneck, StepTest
from .valued import ValuedParam, eased

_LITTLE, _ENOUGH, _PLENTY = 0.1, 2.0, 4.0  # times what the whole shortfall needs of a limit
_STEP = 0.1  # of a limit
_NOISE = 1e-6
_Free = Callable[[Decision], bool]


class _Planned(NamedTuple):
    worth: float  # the goal, with more as better
    delivered: float  # to the shortfall, but for a constant


class Reoptimizer:
    """Runs the tests, and raises OutOfTime. `left` is always the number of tests that share the remaining time."""

    def __init__(self, base: Baseline, all_free: bool, deadline: float, over: Callable[[], bool]) -> None:
        self._base, self._all_free, self._deadline, self._over = base, all_free, deadline, over
        self._old_columns = _decision_columns(base.model)
        self._cache: dict[bool, _Planned | None] = {}

    def reason(self, reason: Reason, left: int) -> None:
        """Tests a reason by lifting its causes. It stays as it is if there is nothing to lift, or no plan is found."""
        route, shortfall = reason.route, reason.shortfall
        if route is None:
            return
        if not reason.pays:
            reason.test = self._forced(shortfall, route, left) or reason.test
            return
        causes = [cause for cause in route.causes if cause.lifted]
        # Blockers are suspects, of which one may be enough. Other causes are all needed.
        suspects = all(not cause.needs and cause.owner is None for cause in causes) and len(causes) > 1
        attempts = [*(([cause], _ENOUGH) for cause in causes if suspects), (causes, _ENOUGH)]
        # What is enough may go to a better use first. And where goods cannot wait, a much higher rate may harm.
        limits = [limit for cause in causes for limit in cause.needs]
        attempts += [(causes, _PLENTY)] * bool(limits) + [(causes, _LITTLE)] * any(not one.linear for one in limits)
        attempts.append((reason.other, _PLENTY))
        for lifted, times in (attempt for attempt in attempts if attempt[0]):
            test = self._lifted(shortfall, lifted, times, left)
            if test and test.confirmed:
                if lifted is reason.other:
                    reason.route, reason.other = MarginalRoute(lifted), []
                elif suspects:
                    reason.route = route._replace(causes=lifted)
                reason.test = test
                return
            if test and lifted is causes:
                reason.test = test

    def step(self, bottleneck: Bottleneck, left: int) -> None:
        """Tests a bottleneck by easing it one step, and keeps the larger of this gain and an earlier test's."""
        limit = bottleneck.limit
        size = 1.0 if limit.whole or (limit.is_time and limit.size >= 10) else float(f"{_STEP * limit.scale:.1g}")
        before = self._unchanged(reprice=True)
        planned = self._planned(self._eased({limit: size}), lambda _: self._all_free, left, reprice=True)
        if planned and before:
            step = StepTest(size, _difference(planned.worth, before.worth))
            bottleneck.step = max(step, bottleneck.step or step)

    def _eased(self, amounts: dict[ValuedParam, float], changed: CaseSource | None = None) -> Case | None:
        """Eases Params in the plan's own input, or in a `changed` one. Returns None if that is not valid input."""
        try:
            return eased(changed or self._base.source, changed.case() if changed else self._base.case, amounts)
        except InvalidInput:
            return None

    def _unchanged(self, reprice: bool = False) -> _Planned | None:
        if reprice not in self._cache:
            self._cache[reprice] = self._planned(self._base.case, lambda _: self._all_free, 2, reprice=reprice)
        return self._cache[reprice]

    def _lifted(self, shortfall: Shortfall, causes: list[Cause], times: float, left: int) -> ReasonTest | None:
        """Tests whether more is delivered without the causes, with limits eased by `times` what is needed."""
        base = self._base
        changes = [change for cause in causes for change in cause.changes]
        tanks = [cause.tank for cause in causes if cause.tank]
        source = base.source.changed(changes).with_rows("Storage", [*base.source.tables["Storage"], *tanks])
        case = self._eased(_amounts(shortfall, causes, times), source if changes or tanks else None)
        planned = self._planned(case, self._around(causes), left, shortfall, punctual=times == _PLENTY)
        if planned is None or (before := self._unchanged()) is None:
            return None
        more, lifted = self._more(shortfall, planned), listed(list(dict.fromkeys(cause.lifted for cause in causes)))
        if not more:
            return ReasonTest(False, f"With {lifted}, no more was delivered, so something else is in the way too.")
        effect = self._moves(planned.worth, before.worth)
        return ReasonTest(True, f"With {lifted}, {self._gets(shortfall, more)} and {effect}.")

    def _forced(self, shortfall: Shortfall, route: MarginalRoute, left: int) -> ReasonTest | None:
        """Tests "does not pay": a bonus makes the plan deliver, and the verifier prices it without the bonus."""
        base = self._base
        loss = max(0.0, -(route.margin or 0.0)) + route.fixed / shortfall.quantity
        bonus = _ENOUGH * loss + 1e-3 * base.lp.typical
        case, free = self._eased(_amounts(shortfall, route.causes)), self._around(route.causes)
        planned = self._planned(case, free, left, shortfall, bonus)
        before = self._planned(case, free, left, shortfall) if route.causes else self._unchanged()
        if planned is None or before is None or not (more := self._more(shortfall, planned)):
            return None
        says = f"When {self._gets(shortfall, more)}, {self._moves(planned.worth, before.worth)}."
        return ReasonTest(_difference(planned.worth, before.worth) <= 0, says)

    def _around(self, causes: Iterable[Cause]) -> _Free:
        """Returns a test for the decisions to free: those of a cause's owner, within one period of the cause."""
        near = [cause for cause in causes if not cause.needs or any(limit.whole for limit in cause.needs)]

        def free(decision: Decision) -> bool:
            return self._all_free or any(
                cause.owner in (None, decision.owner)
                and (cause.period is None or decision.period is None or abs(decision.period - cause.period) <= 1)
                for cause in near
            )

        return free

    def _more(self, shortfall: Shortfall, planned: _Planned) -> float:
        more = planned.delivered - evaluate(_delivered(self._base.model.delivery, shortfall), self._base.values)
        return min(more, shortfall.quantity) if more > _NOISE * shortfall.demand.quantity else 0.0

    def _gets(self, shortfall: Shortfall, more: float) -> str:
        unit = self._base.case.products[shortfall.demand.product].unit
        return f"{f'{spell(more)} {unit}'.rstrip()} more is delivered{' on time' if shortfall.late else ''}"

    def _moves(self, worth: float, before: float) -> str:
        model = self._base.model
        name, change = {"unmet": "unmet demand"}.get(model.aim, model.aim), -model.sign * _difference(worth, before)
        if not change:
            return f"{name} stays the same"
        amount = spell_objective(self._base.case, model.aim, abs(change))
        return f"{name} {'rises' if change > 0 else 'falls'} by {amount}"

    def _planned(
        self,
        case: Case | None,
        free: _Free,
        left: int,
        shortfall: Shortfall | None = None,
        bonus: float = 0.0,
        *,
        reprice: bool = False,
        punctual: bool = False,
    ) -> _Planned | None:
        """Solves a case with the plan's decisions fixed unless `free`, and its prices fixed unless `reprice`.

        Given a `shortfall`, no other demand may get more, though with `punctual` it may be less late.
        """
        if self._over():
            raise OutOfTime
        if case is None:
            return None
        try:
            model = self._base.build(case)
        except InvalidInput:
            return None
        start, kept = self._carried_over(model)
        loose = [at for at, decision in model.matrix.decisions.items() if at not in kept or free(decision)]
        matrix = model.matrix.fixing(np.setdiff1d(model.matrix.integers, loose).astype(np.int32), start)
        matrix = (at_prices(matrix, start) if matrix.relations else matrix).without_tightening()
        terms = {}
        if shortfall:
            delivery = model.delivery
            terms = _delivered(delivery, shortfall)
            matrix = self._favouring(matrix, delivery, shortfall, bonus, punctual)
        values = self._solved(matrix, loose, start, kept, left)
        if values is None:
            return None
        if reprice and model.matrix.relations:
            values = [values, *descend(model.matrix, values, self._over)][-1]
        if (accounts := Checker(case).accounts(model.plan(values))) is None:
            return None
        return _Planned(-model.sign * accounts.measures[model.aim], evaluate(terms, values))

    def _carried_over(self, model: PlanModel) -> tuple[Floats, set[int]]:
        """Maps the plan's prices and decisions to another model. Also returns the decision columns that matched."""
        base, start, kept = self._base, np.zeros(len(model.kinds)), set()
        for key, columns in _decision_columns(model).items():
            if len(before := self._old_columns.get(key, [])) == len(columns):
                start[columns] = base.values[before].round()
                kept.update(columns)
        prices, old = price_columns(model.matrix), price_columns(base.model.matrix)
        start[prices] = base.values[old] if len(prices) == len(old) else model.matrix.upper[prices]
        return start, kept

    def _favouring(
        self, matrix: Matrix, delivery: DeliveryTerms, shortfall: Shortfall, bonus: float, punctual: bool
    ) -> Matrix:
        """Caps other demand at what the plan delivers, and pays a bonus for each unit that the shortfall gets."""
        base, extension = self._base, Extension(matrix)
        own = delivery.ever[shortfall.position]
        old = base.model.delivery
        for now, before in ((delivery.on_time, old.on_time), (delivery.ever, old.ever))[punctual:]:
            for position in (position for position, ever in enumerate(delivery.ever) if ever and ever != own):
                had = evaluate(before[position], base.values)
                extension.at_most(now[position].items(), had + 1e-9 * abs(had))
        costs = matrix.objective.coefficients.copy()
        # Some goals count a late delivery as much as one on time.
        bonus = bonus or (0.0 if base.has_costs else 1e-3 * base.lp.typical)
        for column, factor in _delivered(delivery, shortfall).items():
            costs[column] -= bonus * factor
        return replace(extension.matrix(), objective=Linear(costs))

    def _solved(self, matrix: Matrix, loose: list[int], start: Floats, kept: set[int], left: int) -> Floats | None:
        if not len(matrix.lower):
            return start
        seconds = max(0.01, (self._deadline - time.time()) * min(0.5, 3 / left))
        budget = Budget(time.time() + seconds).until(lambda _: self._over())
        decisions = {column: matrix.decisions[column] for column in loose}
        matrix = replace(matrix, decisions=decisions, hints={at: start[at] for at in loose if at in kept})
        return solve(matrix, budget, matrix.objective.at, solver=Direct(effort="quick"), gap=1e-6).values


def _amounts(shortfall: Shortfall, causes: list[Cause], times: float = _ENOUGH) -> dict[ValuedParam, float]:
    """Returns how far to ease each limit. With `_PLENTY`, each is at least doubled."""
    needs = {
        limit: max(times * each * shortfall.quantity, limit.scale * (times == _PLENTY))
        for cause in causes
        for limit, each in cause.needs.items()
    }
    return {limit: math.ceil(need) if limit.whole else need for limit, need in needs.items()}


def _decision_columns(model: PlanModel) -> dict[tuple[str, Decision], list[int]]:
    columns = defaultdict(list)
    for column, decision in model.matrix.decisions.items():
        columns[model.kinds[column], decision].append(column)
    return columns


def _delivered(delivery: DeliveryTerms, shortfall: Shortfall) -> dict[int, float]:
    return (delivery.on_time if shortfall.late else delivery.ever)[shortfall.position]


def _difference(after: float, before: float) -> float:
    return 0.0 if math.isclose(after, before, rel_tol=1e-8, abs_tol=1e-7) else after - before
