"""The model that planners build on. It is held as arrays, and becomes a PuLP problem for files and other solvers."""

from __future__ import annotations

import math
from array import array
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from . import matrix as matrices
from .batch_plant import BatchPlant
from .bilinear.relations import Relation
from .campaign_plant import CampaignPlant
from .expressions import Condition, Expression, Sum, Variable, as_sum, total
from .matrix import Decision, Flags, Floats, Ints, Linear, Matrix, Products

__all__ = ["NOISE", "Expression", "HubLinks", "Link", "Model", "supervised", "total"]

# What a solver returns below this is rounding noise.
NOISE = 1e-9

_REPORT_EVERY = 2000
_supervisor: ContextVar[Callable[[int], None]] = ContextVar("supervisor", default=lambda size: None)


class Link(NamedTuple):
    """A way from the state `old` before a step to the state `new` after that or a later step."""

    step: int
    old: int
    new: int
    last_step: int
    taken: Expression  # a variable


class HubLinks(NamedTuple):
    """Ways within one step that each set two variables: one for the old state and one for the new."""

    step: int
    covered: Flags  # by old and new state
    leaves: dict[int, Expression]  # by state
    enters: dict[int, Expression]


@contextmanager
def supervised(supervisor: Callable[[int], None]) -> Iterator[None]:
    """Models that grow in this block tell it now and then how many variables and rows they have. It may raise."""
    token = _supervisor.set(supervisor)
    try:
        yield
    finally:
        _supervisor.reset(token)


class Model:
    """Variables and rows get generated names, a kind and a number, as users' text is not safe in solver files."""

    def __init__(self) -> None:
        self.relations: list[Relation] = []
        self.in_stages = False  # see Matrix
        self.campaign_plant: CampaignPlant | None = None  # likewise
        self.batch_plant: BatchPlant | None = None  # likewise
        self.kinds: list[str] = []
        self.stock_kinds: set[str] = set()  # the kinds of variable that only carry goods from one balance to the next
        self._lower: list[float] = []
        self._upper: list[float] = []
        self._decisions: dict[int, Decision] = {}
        self._sequences: list[matrices.Sequence] = []
        self._choices: list[matrices.Sequence] = []
        self.rules: list[str] = []
        self._row_lower = array("d")
        self._row_upper = array("d")
        self._starts = array("i", [0])
        self._columns = array("i")
        self._entries = array("d")
        self._tightening: list[bool] = []
        self._balances: list[tuple[int, int, int]] = []  # a product, its first row and the row after its last
        self._slices: list[tuple[Hashable, int, int]] = []  # a subject, its first row and the row after its last
        self._products: dict[str, int] = {}

    def variable(self, kind: str, most: float = math.inf, least: float = 0.0) -> Expression:
        column = len(self.kinds)
        self.kinds.append(kind)
        self._lower.append(least)
        self._upper.append(most)
        if not column % _REPORT_EVERY:
            self._report()
        return Variable(column)

    def integer(self, kind: str, decision: Decision, most: float = 1) -> Expression:
        """A binary, unless `most` says otherwise."""
        self._decisions[len(self._lower)] = decision
        return self.variable(kind, most)

    def require(self, rule: str, condition: Condition, *, tightening: bool = False) -> None:
        """Adds a row, written as a comparison with a variable or a `total` on one side."""
        excess, sense = condition
        self.rules.append(rule)
        self._row_lower.append(-math.inf if sense == "<=" else -excess.constant)
        self._row_upper.append(math.inf if sense == ">=" else -excess.constant)
        self._columns.extend(excess.factors)
        self._entries.extend(excess.factors.values())
        self._starts.append(len(self._columns))
        self._tightening.append(tightening)
        if not len(self.rules) % _REPORT_EVERY:
            self._report()

    def _report(self) -> None:
        _supervisor.get()(len(self.kinds) + len(self.rules))

    @contextmanager
    def balancing(self, product: str) -> Iterator[None]:
        """Tells the search that the rows added in this block balance a product's stock, with inflows positive."""
        first = len(self.rules)
        yield
        self._balances.append((self._products.setdefault(product, len(self._products)), first, len(self.rules)))

    @contextmanager
    def slice_of(self, *subject: Hashable) -> Iterator[None]:
        """Tells the search that the rows added in this block repeat in each block with the same subject."""
        first = len(self.rules)
        yield
        self._slices.append((subject, first, len(self.rules)))

    def choose_one(self, rule: str, binaries: Iterable[Expression]) -> None:
        options = list(binaries)
        self.require(rule, total(options) == 1)
        self._choices.append(_sequence([options], None))

    def sequence(
        self, steps: Sequence[Sequence[Expression]], links: Iterable[Link] | None = None, hubs: Iterable[HubLinks] = ()
    ) -> None:
        """Tells the search that each step lists the same states, as binaries of which at most one is set.

        The first step may hold the numbers 0 and 1. If `links` are given, only they and `hubs` lead to the next step.
        """
        self._sequences.append(_sequence(steps, links, hubs))

    def most(self, expression: Expression) -> float:
        """The largest value that the bounds of its variables allow."""
        if type(expression) is Variable:
            return self._upper[expression.column]
        whole = as_sum(expression)
        terms = whole.factors.items()
        return whole.constant + sum(f * (self._upper if f > 0 else self._lower)[column] for column, f in terms if f)

    def value(self, expression: Expression, values: Sequence[float]) -> float:
        if type(expression) is Variable:
            value = values[expression.column]
        elif type(expression) is Sum:
            value = expression.constant + sum(f * values[column] for column, f in expression.factors.items())
        else:
            value = float(expression)
        return value if abs(value) > NOISE else 0.0

    def linear(self, expression: Expression) -> Linear:
        whole = as_sum(expression)
        coefficients: Floats = np.zeros(len(self._lower))
        coefficients[list(whole.factors)] = list(whole.factors.values())
        return Linear(coefficients, whole.constant)

    def matrix(self, objective: Expression) -> Matrix:
        entries = np.array(self._entries, float)
        kept = entries != 0
        matrix = Matrix(
            self.linear(objective),
            np.array(self._lower, float),
            np.array(self._upper, float),
            np.array(self._row_lower, float),
            np.array(self._row_upper, float),
            np.append(0, np.cumsum(kept))[np.array(self._starts)].astype(np.int32),
            np.array(self._columns, np.int32)[kept],
            entries[kept],
            np.array(self._tightening, bool),
            dict(self._decisions),
            tuple(self._sequences),
            tuple(self._choices),
            tuple(self.relations),
            self.in_stages,
            campaign_plant=self.campaign_plant,
            batch_plant=self.batch_plant,
            alike=self._alike(),
        )
        return replace(matrix, products=self._by_product(matrix)) if self._balances else matrix

    def _alike(self) -> Ints:
        labels, count = np.full(len(self.rules), -1, np.int32), 0
        firsts: dict[Hashable, int] = {}
        for subject, first, end in self._slices:
            if (key := (subject, *self.rules[first:end])) not in firsts:
                firsts[key], count = count, count + end - first
            labels[first:end] = range(firsts[key], firsts[key] + end - first)
        return labels

    def _by_product(self, matrix: Matrix) -> Products:
        of_row = np.full(len(self.rules), -1, np.int32)
        for product, first, end in self._balances:
            of_row[first:end] = product
        balanced = of_row[matrix.entry_rows] >= 0
        products, columns = of_row[matrix.entry_rows[balanced]], matrix.columns[balanced]
        inflows = matrix.entries[balanced] > 0
        of_column = np.full(len(self.kinds), -1, np.int32)
        of_column[columns] = products
        of_column[columns[inflows]] = products[inflows]
        foreign = of_column[columns] != products
        inputs = np.unique(np.column_stack([of_column[columns[foreign]], products[foreign]]), axis=0)
        moves = np.fromiter((kind not in self.stock_kinds for kind in self.kinds), bool, len(self.kinds))
        return Products(
            tuple(self._products), of_column, inputs, np.flatnonzero(moves & (of_column >= 0)).astype(np.int32)
        )

    def export(self, objective: Expression, path: Path) -> None:
        """Writes an .lp or .mps file that minimises `objective`."""
        from .with_pulp import as_problem  # PuLP takes a while to load

        problem, _ = as_problem(self.matrix(objective), self.kinds, self.rules)
        (problem.writeLP if path.suffix.lower() == ".lp" else problem.writeMPS)(str(path))


def _sequence(
    steps: Sequence[Sequence[Expression]], links: Iterable[Link] | None, hubs: Iterable[HubLinks] = ()
) -> matrices.Sequence:
    states = np.array([[state.column if type(state) is Variable else -1 for state in step] for step in steps], np.int32)
    count = states.shape[1]
    columns = np.full((2, len(steps), count, count), -1, np.int32)
    ends = columns[0].copy()
    if links is None:
        ends[:] = np.arange(len(steps))[:, None, None]
    for step, old, new, last_step, variable in links or ():
        if ends[step, old, new] < 0:  # of several ways, the search tries the first
            columns[0, step, old, new], ends[step, old, new] = variable.column, last_step
    for step, covered, leaves, enters in hubs:
        olds, news = np.nonzero(covered)
        ends[step, olds, news] = step
        for side, (variables, chosen) in enumerate(((enters, news), (leaves, olds))):
            by_state = np.full(count, -1)
            by_state[list(variables)] = [variable.column for variable in variables.values()]
            columns[side, step, olds, news] = by_state[chosen]
    ends[0] = np.diag([type(state) is Variable or bool(state) for state in steps[0]]) - 1
    return matrices.Sequence(states, columns, ends)
