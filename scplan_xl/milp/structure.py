"""Records the structure of a model that the heuristics exploit: sequences of states, products and repeated slices."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .batch_plant import BatchPlant
from .campaign_plant import CampaignPlant
from .decisions import Products, StateSequence
from .expressions import Expression, Variable
from .matrix import Flags, Ints, Matrix


class Transition(NamedTuple):
    """Leads from the state `old` before a step to the state `new` after that or a later step."""

    step: int
    old: int
    new: int
    last_step: int
    taken: Variable


class HubTransitions(NamedTuple):
    """Describes transitions within a step that each set two variables: one for the old state and one for the new."""

    step: int
    covered: Flags  # by old and new state
    leaves: dict[int, Variable]  # by state
    enters: dict[int, Variable]


class Structure:
    """Collects hints for the heuristics, none of which changes the plans that a model allows. Matrix describes each."""

    def __init__(self, kinds: Sequence[str], rules: Sequence[str]) -> None:
        """`kinds` and `rules` are the model's own lists, which grow with it."""
        self._kinds, self._rules = kinds, rules
        self.in_stages = False
        self.campaign_plant: CampaignPlant | None = None
        self.batch_plant: BatchPlant | None = None
        self.stock_kinds: set[str] = set()  # the kinds of variable that only carry goods from one balance to the next
        self._sequences: list[StateSequence] = []
        self._choices: list[StateSequence] = []
        self._balances: list[tuple[int, int, int]] = []  # a product, its first row and the row after its last
        self._slices: list[tuple[Hashable, int, int]] = []  # a subject, its first row and the row after its last
        self._products: dict[str, int] = {}

    @contextmanager
    def balancing(self, product: str) -> Iterator[None]:
        """Notes that the constraints added in this block balance a product's stock, with inflows positive."""
        first = len(self._rules)
        yield
        self._balances.append((self._products.setdefault(product, len(self._products)), first, len(self._rules)))

    @contextmanager
    def slice_of(self, *subject: Hashable) -> Iterator[None]:
        """Notes that the constraints added in this block repeat in each block with the same subject."""
        first = len(self._rules)
        yield
        self._slices.append((subject, first, len(self._rules)))

    def choice(self, binaries: Sequence[Variable]) -> None:
        """Notes that exactly one of these binaries is set."""
        self._choices.append(_sequence([binaries], None))

    def sequence(
        self,
        steps: Sequence[Sequence[Expression]],
        links: Iterable[Transition] | None = None,
        hubs: Iterable[HubTransitions] = (),
    ) -> None:
        """Notes that each step lists the same states, as binaries of which at most one is set.

        The first step may hold the numbers 0 and 1. If `links` are given, only they and `hubs` lead to the next step.
        """
        self._sequences.append(_sequence(steps, links, hubs))

    def added_to(self, matrix: Matrix) -> Matrix:
        return replace(
            matrix,
            sequences=tuple(self._sequences),
            choices=tuple(self._choices),
            in_stages=self.in_stages,
            campaign_plant=self.campaign_plant,
            batch_plant=self.batch_plant,
            products=self._by_product(matrix) if self._balances else None,
            alike=self._alike(),
        )

    def _alike(self) -> Ints:
        labels, count = np.full(len(self._rules), -1, np.int32), 0
        firsts: dict[Hashable, int] = {}
        for subject, first, end in self._slices:
            if (key := (subject, *self._rules[first:end])) not in firsts:
                firsts[key], count = count, count + end - first
            labels[first:end] = range(firsts[key], firsts[key] + end - first)
        return labels

    def _by_product(self, matrix: Matrix) -> Products:
        of_row = np.full(len(self._rules), -1, np.int32)
        for product, first, end in self._balances:
            of_row[first:end] = product
        balanced = of_row[matrix.entry_rows] >= 0
        products, columns = of_row[matrix.entry_rows[balanced]], matrix.columns[balanced]
        inflows = matrix.entries[balanced] > 0
        of_column = np.full(len(self._kinds), -1, np.int32)
        of_column[columns] = products
        of_column[columns[inflows]] = products[inflows]
        foreign = of_column[columns] != products
        inputs = np.unique(np.column_stack([of_column[columns[foreign]], products[foreign]]), axis=0)
        moves = np.fromiter((kind not in self.stock_kinds for kind in self._kinds), bool, len(self._kinds))
        activities = np.flatnonzero(moves & (of_column >= 0)).astype(np.int32)
        return Products(tuple(self._products), of_column, inputs, activities)


def _sequence(
    steps: Sequence[Sequence[Expression]], links: Iterable[Transition] | None, hubs: Iterable[HubTransitions] = ()
) -> StateSequence:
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
    return StateSequence(states, columns, ends)
