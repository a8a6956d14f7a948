"""Finds the reason for each shortfall: the cheapest route to one more unit, and what blocks that route."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from .baseline import Baseline, Shortfall
from .blockers import Blockers
from .causes import Cause, of_limits
from .decisions import decisions_in
from .sensitivity_lp import Direction, Relaxations
from .valued import ValuedParam

DOES_NOT_PAY = "Does not pay"
# In the order in which they are tried. A route for late demand always reshuffles, so it needs only the first.
_FALLBACKS = (
    Relaxations(limits=True, decisions=True),
    Relaxations(limits=True, reshuffle=True),
    Relaxations(limits=True, decisions=True, reshuffle=True),
)


class MarginalRoute(NamedTuple):
    """Describes a way to deliver one more unit."""

    causes: list[Cause]  # all of them stand in its way
    margin: float | None = None  # of a unit, before fixed costs. None if it is unknown, or not money
    fixed: float = 0.0  # of the decisions that it needs

    @property
    def pays(self) -> bool:
        return bool(self.causes) if self.margin is None else self.margin > 0


class ReasonTest(NamedTuple):
    confirmed: bool
    says: str


@dataclass
class Reason:
    shortfall: Shortfall
    route: MarginalRoute | None = None  # None while it has not been looked for
    other: list[Cause] = field(default_factory=list)  # of a second route
    earns: float | None = None  # if that is less than the fixed costs: the margin of all that waits for them
    test: ReasonTest | None = None

    @property
    def pays(self) -> bool:
        return self.route is not None and self.route.pays and self.earns is None

    @property
    def kind(self) -> str:
        return "" if self.route is None else self.route.causes[0].kind if self.pays else DOES_NOT_PAY


class ReasonFinder:
    """Fills in reasons in two passes, each of which may raise OutOfTime and still leaves them usable.

    A route that only adds to the plan is the plainest to a planner, so one that reshuffles it is looked for last.
    """

    def __init__(self, base: Baseline, reasons: list[Reason]) -> None:
        self._base, self._reasons = base, reasons
        self._blockers = Blockers(base.source, base.case)
        self._by_limits: list[Reason] = []

    def first_routes(self) -> None:
        """Gives each reason a route past limits, or else past integer decisions, or else its structural blockers."""
        for reason in self._reasons:
            reason.route = self._route(reason.shortfall, Relaxations(limits=True))
            self._by_limits += [reason] if reason.route else []
        for reason in (reason for reason in self._reasons if reason.route is None):
            shortfall = reason.shortfall
            routes = (self._route(shortfall, allowed) for allowed in _FALLBACKS[: 1 if shortfall.late else None])
            route = next(filter(None, routes), None)
            if route is None or (route.pays and not route.causes):
                route = MarginalRoute(self._blockers.around(shortfall.demand, shortfall.late))
            reason.route = route
            self._weigh_fixed_costs()

    def second_routes(self) -> None:
        """Looks for a better route where the first does not pay, or meets only limits."""
        for reason in self._reasons:
            if not ((reason.route and reason.route.pays) or reason.shortfall.late):
                route = self._route(reason.shortfall, Relaxations(limits=True, reshuffle=True))
                reason.route = route if route and route.causes and route.pays else reason.route
        for reason in self._by_limits:
            first = reason.route
            second = self._route(reason.shortfall, Relaxations(limits=not (first and first.pays), decisions=True))
            if first is None or second is None or not (second.causes and second.pays):
                continue
            if not first.pays or second.causes[0].decisive:
                reason.route, reason.other = second, first.causes if first.pays else []
            else:
                reason.other = second.causes
            self._weigh_fixed_costs()

    def _route(self, shortfall: Shortfall, allowed: Relaxations) -> MarginalRoute | None:
        base = self._base
        # To be on time, goods must be made or sent earlier instead of later, which is a reshuffle.
        allowed = allowed._replace(reshuffle=allowed.reshuffle or shortfall.late)
        direction = base.lp.delivering(shortfall.position, shortfall.late, allowed)
        if direction is None:
            return None
        causes, fixed, counted = self._limits_in(direction), 0.0, 0.0
        if allowed.decisions:
            upstream = self._blockers.network.upstream(shortfall.demand)
            decided, fixed, counted = decisions_in(base, shortfall, direction, upstream)
            causes = sorted([*causes, *decided], key=lambda cause: not cause.decisive)
        if not base.has_costs:
            return MarginalRoute(causes)
        margin = direction.gain + counted
        return MarginalRoute(causes, margin if abs(margin) > 1e-7 * base.lp.typical else 0.0, fixed)

    def _limits_in(self, direction: Direction) -> list[Cause]:
        """Returns a cause for each limit that the direction exceeds, the costliest at its shadow price first."""
        base = self._base
        by_name: dict[str, dict[ValuedParam, float]] = defaultdict(dict)
        for number, easing in sorted(direction.limits.items(), key=lambda at: -base.lp.shadow_price(at[0]) * at[1]):
            by_name[base.limits[number].name][base.limits[number]] = easing
        return [of_limits(base.case, needs) for needs in by_name.values()]

    def _weigh_fixed_costs(self) -> None:
        """Marks the shortfalls that wait for the same decisions and together earn less than those cost."""
        waiting: dict[tuple[Cause, ...], list[tuple[Reason, MarginalRoute]]] = defaultdict(list)
        for reason in self._reasons:
            reason.earns = None
            if (route := reason.route) and route.fixed > 0 and route.pays:
                waiting[tuple(cause for cause in route.causes if not cause.needs)].append((reason, route))
        for group in waiting.values():
            earns = sum((route.margin or 0.0) * reason.shortfall.quantity for reason, route in group)
            for reason, route in group:
                reason.earns = earns if earns <= route.fixed else None
