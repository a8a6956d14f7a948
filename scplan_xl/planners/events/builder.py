"""Holds the `events` model while it is built, with the expressions that its parts share."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable

from ...data.case import Case
from ...data.events.instants import horizon
from ...data.events.network import EventNetwork
from ...data.events.options import DeliveryOption, Option
from ...milp.decisions import Decision, Stage
from ...milp.model import Expression, Model, Param, Variable
from .moments import TICKS, Moment, Payment
from .reading import Solution

# Reads some of the plan's rows from a solution.
Reader = Callable[[Solution], Iterable[object]]


class EventModelBuilder:
    def __init__(self, case: Case) -> None:
        self.case = case
        self.model = Model(case.calendar.names)
        self.model.structure.in_stages = True  # once runs and lanes are settled, periods and loans are easy
        self.network = EventNetwork(case)
        self.ticks = TICKS / horizon(case.calendar)  # per unit of time
        self.readers: list[Reader] = []

        self.used: dict[Option, Variable] = {}  # the binary that says whether the plan uses it
        self.destinations: dict[int, str] = {}  # by the column of an option's binary
        self.begin: dict[Option, Moment] = {}
        self.end: dict[Option, Moment] = {}
        # Quantities, by option and product.
        self.taken: dict[tuple[Option, str], Expression] = {}
        self.given: dict[tuple[Option, str], Expression] = {}
        self.bought: dict[tuple[Option, str], list[Expression]] = defaultdict(list)

        self.moments: list[Moment] = []
        self.sales: list[Expression] = []
        self.costs: list[Expression] = []
        self.paid_last: list[Expression] = []  # the costs that are billed in the last period

    def binary(self, kind: str, stage: Stage, option: Option) -> Variable:
        binary = self.model.integer(
            kind, Decision(stage, None, option.site, tuple(option.takes | option.gives)), **option.key
        )
        self.destinations[binary.column] = option.destination
        return binary

    def moment(self, option: Option, earliest: float, latest: float, deadline: Param | None = None) -> Moment:
        """Adds the start or end of an option, within a window in the time unit.

        Only a delivery has a latest time of its own, which may be its `deadline`. All others are derived from those.
        """
        model, happens = self.model, self.used[option]
        time = model.variable("time", latest * self.ticks, derived=True, **option.key)
        moment = Moment(option.site, happens, time, earliest * self.ticks, latest * self.ticks)
        later = model.change(deadline, self.ticks * happens) if deadline else 0.0
        derived = None if isinstance(option, DeliveryOption) else happens
        model.require("latest", time <= moment.latest * happens + later, big_m=derived, **option.key)
        if earliest:
            model.require("earliest", time >= moment.earliest * happens, **option.key)
        self.moments.append(moment)
        return moment

    def spend(self, price: float, quantity: Expression, moment: Moment) -> None:
        """Books price × quantity as a cost that is paid at the moment."""
        if not price:
            return
        self.costs.append(price * quantity)
        if quantity is moment.happens:
            moment.fixed_cost += price
        else:
            moment.payments.append(Payment(price * quantity))
