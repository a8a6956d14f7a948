"""Describes what a model's variables decide, so that heuristics can work on it without knowing the case."""

from __future__ import annotations

from enum import IntEnum
from typing import NamedTuple

from .sparse import Ints


class Stage(IntEnum):
    """Orders the integer variables for diving and branching: earlier stages are fixed first."""

    NETWORK = 0  # which sites work
    PRODUCTION = 1  # modes and set-ups
    SOURCING = 2  # origins of customers
    DETAIL = 3  # batches, tanks, minimum loads, draws


class Decision(NamedTuple):
    """Says what an integer variable is about, so that the search can revisit related ones together."""

    stage: Stage
    period: int | None = None
    owner: str = ""  # a line, site or loan
    products: tuple[str, ...] = ()


class StateSequence(NamedTuple):
    """Describes a resource that is in one state at a time, such as a line in its modes. -1 means none."""

    states: Ints  # the binary column, by step and state
    # By step, state before and state after: the columns that are 1 just then, and the step in which the new state is
    # reached. At step 0, the diagonal of `ends` tells the states that it may open in.
    links: Ints  # two such arrays; the second has columns only for ways through a hub
    ends: Ints


class Products(NamedTuple):
    """Says how a model splits into a flow problem for each product. Products are numbered, and -1 means none."""

    names: tuple[str, ...]
    of_column: Ints  # the product whose stock balance it is in, as an inflow if it is one
    inputs: Ints  # a row for each product and each other one whose balance it takes part in
    activities: Ints  # the columns that make, buy, move or deliver goods

    def upstream(self) -> dict[str, frozenset[str]]:
        """Returns all that each product is made from, at any level."""
        direct: dict[int, list[int]] = {}
        for product, used in self.inputs.tolist():
            direct.setdefault(product, []).append(used)
        found = {}
        for product, used in direct.items():
            reached = list(used)
            for one in reached:  # grows while it is walked
                reached += [other for other in direct.get(one, ()) if other not in reached]
            found[self.names[product]] = frozenset(self.names[one] for one in reached)
        return found
