"""The model under construction, and what features tell each other."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable

from ...data.case import Case
from ...data.events.instants import horizon
from ...data.events.routes import Activity, Market, Routes
from ...milp.decisions import Decision, Stage
from ...milp.model import Expression, Model, Param, Variable
from .moments import TICKS, Moment, Payment
from .reading import Solution

# A feature's rows of the plan.
Reader = Callable[[Solution], Iterable[object]]


class EventModelBuilder:
    def __init__(self, case: Case) -> None:
        self.case = case
        self.model = Model(case.calendar.names)
        self.model.structure.in_stages = True  # once runs and lanes are settled, periods and loans are easy
        self.routes = Routes(case)
        self.ticks = TICKS / horizon(case.calendar)  # in a unit of time
        self.readers: list[Reader] = []

        self.used: dict[Activity, Variable] = {}  # a binary
        self.destinations: dict[int, str] = {}  # by the column of a step's binary
        self.begin: dict[Activity, Moment] = {}
        self.end: dict[Activity, Moment] = {}
        # By step and product.
        self.taken: dict[tuple[Activity, str], Expression] = {}
        self.given: dict[tuple[Activity, str], Expression] = {}
        self.bought: dict[tuple[Activity, str], list[Expression]] = defaultdict(list)

        self.moments: list[Moment] = []
        self.sales: list[Expression] = []
        self.costs: list[Expression] = []
        self.paid_last: list[Expression] = []  # the costs that are billed in the last period

    def binary(self, kind: str, stage: Stage, step: Activity) -> Variable:
        binary = self.model.integer(kind, Decision(stage, None, step.site, tuple(step.takes | step.gives)), **step.key)
        self.destinations[binary.column] = step.destination
        return binary

    def moment(self, step: Activity, earliest: float, latest: float, deadline: Param | None = None) -> Moment:
        """Adds the start or end of a step, within a window in the time unit.

        Only a market has a latest time of its own, which may be its `deadline`. Those of other steps follow from it.
        """
        model, happens = self.model, self.used[step]
        time = model.variable("time", latest * self.ticks, derived=True, **step.key)
        moment = Moment(step.site, happens, time, earliest * self.ticks, latest * self.ticks)
        later = model.change(deadline, self.ticks * happens) if deadline else 0.0
        derived = None if isinstance(step, Market) else happens
        model.require("latest", time <= moment.latest * happens + later, big_m=derived, **step.key)
        if earliest:
            model.require("earliest", time >= moment.earliest * happens, **step.key)
        self.moments.append(moment)
        return moment

    def spend(self, price: float, quantity: Expression, moment: Moment) -> None:
        if not price:
            return
        self.costs.append(price * quantity)
        if quantity is moment.happens:
            moment.fixed_cost += price
        else:
            moment.payments.append(Payment(price * quantity))
