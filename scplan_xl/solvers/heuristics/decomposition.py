"""Plans a large product range a few products at a time, so that no large linear program is solved.

Products are tied together only by lines, components, stores and cash. An approximate solution of the relaxation says
how much of these each product should get, and what they are worth. Each group of products is then solved exactly,
together with its components. What later groups are to get is reserved for them, but can be taken at a premium on its
price. The last group that touches a constraint finds nothing reserved in it, so in the end every constraint holds.
This is resource-directive decomposition. With nothing reserved, it plans the range group by group, greedily.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, reverse_cuthill_mckee

from ...milp.matrix import Flags, Floats, Ints, Matrix
from ...milp.sparse import Triplets

_GROUP = 8_000  # columns of end products in a group. Larger groups lose less and take longer for each column
_PREMIUM = 0.5  # of a reserve's price
_SPREAD = 6  # constraints, over which a product's name passes to variables that are in no stock balance

SolvePart = Callable[[Matrix, Floats], Floats | None]  # from a group's model and its part of the guide


class Decomposition:
    def __init__(self, matrix: Matrix) -> None:
        assert matrix.products
        self._matrix = matrix
        added = matrix.width - len(matrix.products.of_column)  # by a caller that has extended the model
        self._of_column = _spread(matrix, np.pad(matrix.products.of_column, (0, added), constant_values=-1))
        count = int(self._of_column.max()) + 1
        self._sizes = np.bincount(self._of_column[self._of_column >= 0], minlength=count)
        users, inputs = matrix.products.inputs.T
        uses = csr_array((np.ones(len(users)), (users, inputs)), (count, count))
        # Each end product with all that it is made from. A cycle of recipes is entered anywhere.
        self._families: dict[int, Ints] = {}
        covered = self._sizes == 0
        for product in np.argsort(np.bincount(inputs, minlength=count) > 0, kind="stable").tolist():
            if not covered[product]:
                self._families[product] = breadth_first_order(uses, product, return_predecessors=False)
                covered[self._families[product]] = True
        self._order = [product for product in reverse_cuthill_mckee(uses).tolist() if product in self._families]

    def groups(self, random: np.random.Generator | None = None) -> Iterator[Flags]:
        """Yields the columns of each group: of products that share components, or of any if `random` is given."""
        order = np.array(self._order) if random is None else random.permutation(self._order)
        ends = np.cumsum(self._sizes[order])
        for group in np.split(
            order, np.flatnonzero(np.diff((ends - 1) * max(1, round(ends[-1] / _GROUP)) // ends[-1])) + 1
        ):
            members = np.zeros(len(self._sizes) + 1, bool)
            members[np.concatenate([[-1], *(self._families[product] for product in group.tolist())])] = True
            yield members[self._of_column]

    def plan(self, guide: Floats, duals: Floats, solve: SolvePart, until: float) -> Floats | None:
        """Returns values that keep every constraint, or None if a group has no plan or time runs out."""
        matrix = self._matrix
        by_column = matrix.sparse.tocsc()
        waiting = np.where(matrix.lower < matrix.upper, guide, 0.0)
        values = np.where(matrix.lower < matrix.upper, 0.0, matrix.lower)  # of the groups that are settled
        costs = np.abs(matrix.objective.coefficients)
        least_premium = 1e-3 * (float(np.median(costs[costs > 0])) if costs.any() else 1.0)
        for free in self.groups():
            columns = np.flatnonzero(free)
            start = values[columns] + waiting[columns]
            values[columns] = waiting[columns] = 0
            own = by_column[:, columns].tocoo()
            touched = np.bincount(own.row, minlength=matrix.height) > 0
            rows = np.flatnonzero(touched)
            others = matrix.sparse[rows]
            taken, reserved = others @ values, others @ waiting
            # One more column holds what is left of each reserve.
            held = np.flatnonzero(reserved)
            signs, amounts, prices = np.sign(reserved[held]), abs(reserved[held]), duals[rows[held]]
            worth = prices * signs - _PREMIUM * abs(prices) - least_premium
            group = matrix.part(touched, free, Triplets.of(own.row, columns[own.col], own.data))
            group = replace(group, row_lower=group.row_lower - taken, row_upper=group.row_upper - taken)
            group = group.with_columns(worth, 0.0, amounts, Triplets.of(held, np.arange(len(held)), signs))
            if time.time() > until or (found := solve(group, np.append(start, amounts))) is None:
                return None
            values[columns] = found[: len(columns)]
        return values


def decomposed(matrix: Matrix) -> Decomposition | None:
    """Returns None unless the model falls into groups that are much smaller than itself."""
    if matrix.products is None or (matrix.products.of_column >= 0).sum() < 2 * _GROUP:
        return None
    decomposition = Decomposition(matrix)
    return decomposition if max(free.mean() for free in decomposition.groups()) < 0.5 else None


def _spread(matrix: Matrix, of_column: Ints) -> Ints:
    """Gives a set-up, a backlog and the like the product of their constraints, where those agree on one."""
    products, rows, columns = of_column.copy(), matrix.entry_rows, matrix.columns
    for _ in range(_SPREAD):
        of_row = _agreed(rows, products[columns], matrix.height)
        found = _agreed(columns, of_row[rows], len(products))
        if not ((products < 0) & (found >= 0)).any():
            break
        products = np.where(products < 0, found, products)
    return products


def _agreed(places: Ints, products: Ints, count: int) -> Ints:
    """Returns for each place the one product that is named for it, or -1."""
    places, products = places[products >= 0], products[products >= 0]
    agreed = np.full(count, -1, np.int32)
    agreed[places] = products
    agreed[places[agreed[places] != products]] = -1
    return agreed
