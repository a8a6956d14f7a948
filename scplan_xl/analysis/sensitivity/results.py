"""Runs the sensitivity analysis, the most wanted results first, and keeps what there was time for."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field

from ...data.case import Case
from ...data.plan.outcome import Outcome
from ...garbage import no_garbage_collection
from ..infeasibility.oracle import FEW_DECISIONS, OutOfTime
from ..response import Tell
from ..source import CaseSource
from .baseline import Baseline, baseline, shortfalls
from .reasons import Reason, ReasonFinder
from .reoptimize import Reoptimizer
from .sensitivity_lp import NotOptimal
from .shadow_prices import Bottleneck, MarginalCost, ShadowPricer

OUT_OF_TIME = "Time ran out"
UNSOLVED = "The plan's linear program could not be solved"


@dataclass
class Sensitivity:
    case: Case
    reasons: list[Reason]
    base: Baseline | None = None
    bottlenecks: list[Bottleneck] = field(default_factory=list)
    costs: list[MarginalCost] = field(default_factory=list)
    complete: bool = False
    interruption: str = OUT_OF_TIME  # says why it is not complete
    all_free_tests: bool = False  # tests went on to make all decisions again, as time allowed

    def lacking(self, what: str) -> str:
        """Returns a sentence on why the analysis ended early, in which `what` follows "before"."""
        remedy = "; a longer Time limit tells more" if self.interruption == OUT_OF_TIME else ""
        return f"{self.interruption} before {what}{remedy}."


@no_garbage_collection()
def unexplained(case: Case, outcome: Outcome) -> Sensitivity:
    """Lists a verified plan's shortfalls, without their reasons."""
    return Sensitivity(case, [Reason(shortfall) for shortfall in shortfalls(case, outcome)])


def analyse(source: CaseSource, case: Case, outcome: Outcome, over: Callable[[], bool]) -> Sensitivity:
    """Finds a verified plan's reasons, shadow prices and marginal costs, with its integer decisions fixed."""
    found = unexplained(case, outcome)
    short = [reason.shortfall for reason in found.reasons]
    try:
        found.base = base = baseline(source, case, outcome, short, over)
        finder, pricer = ReasonFinder(base, found.reasons), ShadowPricer(base)
        # Dual values stand in for whatever there is no time to work out.
        found.bottlenecks, found.costs = pricer.bottlenecks(), pricer.marginal_costs()
        finder.first_routes()
        for bottleneck in found.bottlenecks:
            pricer.work_out_worth(bottleneck)
        finder.second_routes()
        for cost in found.costs:
            pricer.work_out_cost(cost)
        found.complete = True
    except NotOptimal:
        found.interruption = UNSOLVED
    except OutOfTime:
        pass
    return found


def confirm(
    found: Sensitivity, proven: bool, reasons_first: bool, deadline: float, over: Callable[[], bool], tell: Tell
) -> None:
    """Tests the reasons and bottlenecks by reoptimizing until the deadline. `proven` says that the plan is optimal."""
    if (base := found.base) is None:
        return

    def test_reasons(reoptimizer: Reoptimizer, all_free: bool) -> None:
        due = [reason for reason in found.reasons if not (reason.test and reason.test.confirmed)]
        for done, reason in enumerate(due):
            tell(f"{done} of {len(due)} reasons tested{' with all decisions free' * all_free}")
            reoptimizer.reason(reason, len(due) - done)

    def test_bottlenecks(reoptimizer: Reoptimizer, all_free: bool) -> None:
        # With other decisions, a limit that is worth nothing at the margin may be worth a whole batch.
        due = sorted((one for one in found.bottlenecks if one.worth or all_free), key=Bottleneck.rank, reverse=True)
        for done, bottleneck in enumerate(due):
            tell(f"{done} of {len(due)} limits tested{' with all decisions free' * all_free}")
            reoptimizer.step(bottleneck, len(due) - done)

    found.all_free_tests = proven and 0 < len(base.model.matrix.decisions) <= FEW_DECISIONS
    freedoms = (False, True) if found.all_free_tests else (False,)
    rounds = [(Reoptimizer(base, all_free, deadline, over), all_free) for all_free in freedoms]
    with suppress(OutOfTime):
        for tests in (test_reasons, test_bottlenecks)[:: 1 if reasons_first else -1]:
            for reoptimizer, all_free in rounds:
                tests(reoptimizer, all_free)
