"""Works through the questions, the most wanted first, and keeps what there was time for."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field

from ...data.case import Case
from ...data.plan.outcome import Outcome
from ...garbage import no_garbage_collection
from ..infeasibility.trials import FEW_DECISIONS, OutOfTime
from ..response import Tell
from ..source import Source
from .reasons import Finder, Reason
from .retrial import Retrials
from .sensitivity_lp import NotBest
from .standing import Standing, shortfalls, standing
from .worth import Bottleneck, MarginalCost, Valuer

OUT_OF_TIME = "Time ran out"
UNSOLVED = "The plan's linear program could not be solved"


@dataclass
class Findings:
    case: Case
    reasons: list[Reason]
    at: Standing | None = None
    bottlenecks: list[Bottleneck] = field(default_factory=list)
    costs: list[MarginalCost] = field(default_factory=list)
    complete: bool = False
    hitch: str = OUT_OF_TIME  # if it is not
    whole_tests: bool = False  # tests went on to make all decisions again, as time allowed

    def lacking(self, what: str) -> str:
        """`what` completes "... before"."""
        return f"{self.hitch} before {what}{'; a longer Time limit tells more' * (self.hitch == OUT_OF_TIME)}."


@no_garbage_collection()
def unexplained(case: Case, outcome: Outcome) -> Findings:
    """Lists a verified plan's shortfalls, without their reasons."""
    return Findings(case, [Reason(shortfall) for shortfall in shortfalls(case, outcome)])


def find(source: Source, case: Case, outcome: Outcome, over: Callable[[], bool]) -> Findings:
    """For a verified plan, with its whole-number decisions as they are."""
    found = unexplained(case, outcome)
    short = [reason.shortfall for reason in found.reasons]
    try:
        found.at = at = standing(source, case, outcome, short, over)
        finder, valuer = Finder(at, found.reasons), Valuer(at)
        # Dual values stand in for whatever there is no time to work out.
        found.bottlenecks, found.costs = valuer.bottlenecks(), valuer.marginal_costs()
        finder.first_routes()
        for bottleneck in found.bottlenecks:
            valuer.work_out_worth(bottleneck)
        finder.second_routes()
        for cost in found.costs:
            valuer.work_out_cost(cost)
        found.complete = True
    except NotBest:
        found.hitch = UNSOLVED
    except OutOfTime:
        pass
    return found


def test(
    found: Findings, proven: bool, reasons_first: bool, deadline: float, over: Callable[[], bool], tell: Tell
) -> None:
    if (at := found.at) is None:
        return

    def test_reasons(retrials: Retrials, whole: bool) -> None:
        due = [reason for reason in found.reasons if not (reason.trial and reason.trial.confirmed)]
        for done, reason in enumerate(due):
            tell(f"{done} of {len(due)} reasons tested{' with all decisions free' * whole}")
            retrials.reason(reason, len(due) - done)

    def test_bottlenecks(retrials: Retrials, whole: bool) -> None:
        # With other decisions, a limit that is worth nothing at the margin may be worth a whole batch.
        due = sorted((one for one in found.bottlenecks if one.worth or whole), key=Bottleneck.rank, reverse=True)
        for done, bottleneck in enumerate(due):
            tell(f"{done} of {len(due)} limits tested{' with all decisions free' * whole}")
            retrials.step(bottleneck, len(due) - done)

    found.whole_tests = proven and 0 < len(at.built.matrix.decisions) <= FEW_DECISIONS
    rounds = [(Retrials(at, whole, deadline, over), whole) for whole in (False, True)[: 1 + found.whole_tests]]
    with suppress(OutOfTime):
        for tests in (test_reasons, test_bottlenecks)[:: 1 if reasons_first else -1]:
            for retrials, whole in rounds:
                tests(retrials, whole)
