"""Holds the `periods` model while it is built, with the ledgers and expressions that features share."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, NamedTuple, TypeVar

from ...data.case import Case
from ...data.reach import Reachability
from ...data.timing import Timing, When
from ...features.demand.records import Demand
from ...features.locks.records import Choice
from ...milp.model import Expression, Model, Variable
from ..formulation import Queue
from .big_m.bounds import BigMBounds
from .ledgers import CashLedger, StockLedger, TimeLedger

Value = Callable[[Expression], float]
# Turns a solution, given as the value of any expression, into a feature's rows of the plan.
Reader = Callable[[Value], Iterable[object]]
_State = TypeVar("_State")


class OpeningMode(NamedTuple):
    """The mode in which a campaign line starts the plan."""

    line: str
    mode: str


class Readiness(NamedTuple):
    """Tells the valid inequalities whether a line can make a product in a period. 1 or more means yes."""

    at_start: Expression  # the line enters the period set up for the product
    set_up: Expression  # it is set up for it during the period
    site: str


class ModelBuilder:
    def __init__(self, case: Case, reach: Reachability, big_m: BigMBounds) -> None:
        self.case = case
        self.calendar = case.calendar
        self.recipe = cache(case.recipe)
        self.model = Model(case.calendar.names)
        self.reach = reach
        self.big_m = big_m
        self.stock = StockLedger()
        self.cash = CashLedger(by_period=case.cash is not None)
        self.time = TimeLedger()
        self.readers: list[Reader] = []
        self._states: dict[type, Any] = {}

        # By site, product and period.
        self.made: dict[tuple[str, str, int], list[Variable]] = defaultdict(list)
        self.needed: dict[tuple[str, str, When], list[Expression]] = defaultdict(list)
        self.closing: dict[tuple[str, str, int], dict[str | None, Expression]] = {}  # by origin
        self.below_target: dict[tuple[str, str, int], Expression] = {}
        # By site and product, step of the stock's time scale, and origin. Without a scale it repeats `closing`.
        self.counted: dict[tuple[str, str], list[dict[str | None, Expression]]] = {}
        # By product and period, over all sites.
        self.bought: dict[tuple[str, int], list[Expression]] = defaultdict(list)
        self.by_products: dict[tuple[str, int], list[Expression]] = defaultdict(list)
        self.delivered: dict[tuple[str, int], list[Expression]] = defaultdict(list)
        self.under_way: dict[tuple[str, int], list[Expression]] = defaultdict(list)  # at the period's end
        self.readiness: dict[tuple[str, int], list[Readiness]] = defaultdict(list)
        self.needs_no_setup: set[str] = set()  # products that some line makes without a set-up
        # By batch line: the start and end of each batch that it could run, and how many of them it does.
        self.batches: dict[str, list[tuple[Timing, Expression]]] = defaultdict(list)
        self.changeovers: dict[str, list[Expression]] = defaultdict(list)  # and set-ups, by line
        # A row of demand, a period, and what the row gets then, substitutes included. A queue goes by its first row.
        self.deliveries: list[tuple[Demand, int, Expression]] = []
        self.queues: list[Queue] = []
        self.shipped: list[Expression] = []
        self.substituted: list[Expression] = []  # demand met by substitutes, in the wanted product's unit
        # By site with a fixed cost: each quantity that needs it open, with its product and big-M.
        self.activity: dict[str, list[tuple[Expression, str, float]]] = defaultdict(list)
        self.chosen: dict[Choice, list[Expression]] = defaultdict(list)  # only if the case has locks

    def state(self, kind: type[_State]) -> _State:
        """Returns this model's one instance of a class, in which a feature keeps its own data between phases."""
        if kind not in self._states:
            self._states[kind] = kind()
        state: _State = self._states[kind]
        return state

    def close_books(self) -> None:
        """Frees what only building needs. In a large model that is much of the memory, and readers keep the builder."""
        del self.stock, self.cash, self.big_m, self.activity, self.chosen
        del self.deliveries, self.delivered, self.under_way, self.needed, self.time.load, self._states

    def note_choice(self, amount: Expression, kind: str, period: int, **names: str | None) -> None:
        """Records an amount that locks, frozen periods and added rules can refer to."""
        if self.case.is_steered:
            self.chosen[Choice(kind, period, **names)].append(amount)

    def note_activity(self, site: str, product: str, quantity: Expression, most: float) -> None:
        """Records a quantity, with its big-M, that can be positive only if the site's Fixed cost is paid."""
        if self.case.sites[site].fixed_cost:
            self.activity[site].append((quantity, product, most))
