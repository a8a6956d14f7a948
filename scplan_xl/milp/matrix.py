"""Holds a model as arrays, the form that heuristics and solvers work on. It always minimises."""

from __future__ import annotations

from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .batch_plant import BatchPlant
from .campaign_plant import CampaignPlant
from .decisions import Decision, Products, StateSequence
from .naming import Labels
from .relations import Relation
from .sparse import Flags as Flags
from .sparse import Floats as Floats
from .sparse import Ints as Ints
from .sparse import Triplets, renumbered

_UNLABELLED = Labels()
_ROWS_IN_A_SECOND = 22_000  # fitted to product ranges of 34,000 to 340,000 rows; see docs/solving.md


@dataclass(frozen=True)
class Linear:
    """Stands for the linear function constant + coefficients · x."""

    coefficients: Floats
    constant: float = 0.0

    def at(self, values: Floats) -> float:
        return float((self.coefficients * values).sum()) + self.constant

    def times(self, factor: float) -> Linear:
        return Linear(self.coefficients * factor, self.constant * factor)


@dataclass(frozen=True)
class Matrix:
    """Holds the model: minimise the objective with lower ≤ x ≤ upper and row_lower ≤ A x ≤ row_upper."""

    objective: Linear
    lower: Floats
    upper: Floats
    row_lower: Floats
    row_upper: Floats
    # Row i has the coefficients entries[starts[i]:starts[i + 1]], in the matching columns.
    starts: Ints
    columns: Ints
    entries: Floats
    tightening: Flags  # rows that every plan satisfies anyway; they only sharpen relaxations
    decisions: dict[int, Decision]  # by column, for every integer variable
    sequences: tuple[StateSequence, ...] = ()
    choices: tuple[StateSequence, ...] = ()  # of a single step, which holds for the whole horizon
    relations: tuple[Relation, ...] = ()  # what is not linear; only bilinear.search honours them
    in_stages: bool = False  # plain branching, stage by stage, suits it better than cuts and heuristics
    hints: dict[int, float] = field(default_factory=dict)  # by column: decisions to start from, which need not fit
    campaign_plant: CampaignPlant | None = None  # the lines behind `sequences`, for a search that simulates them
    batch_plant: BatchPlant | None = None  # the batch lines, for the same purpose
    products: Products | None = None
    # By row, for the first rows: a label that it shares with the same constraint in the period's other slices, or -1.
    alike: Ints = field(default_factory=lambda: np.zeros(0, np.int32))
    # For PuLP's names. They are large, and so are left out of a pickle.
    variable_labels: Labels = _UNLABELLED
    constraint_labels: Labels = _UNLABELLED

    @classmethod
    def of(
        cls, objective: Linear, lower: Floats, upper: Floats, row_lower: Floats, row_upper: Floats, triplets: Triplets
    ) -> Matrix:
        """Builds a linear program from its nonzeros."""
        rows = triplets.compressed(len(row_lower))
        return cls(objective, lower, upper, row_lower, row_upper, *rows, np.zeros(len(row_lower), bool), {})

    def __getstate__(self) -> dict[str, object]:
        """Leaves out the labels, and the cached properties, which another thread may add to meanwhile."""
        return {part.name: getattr(self, part.name) for part in fields(self) if part.default is not _UNLABELLED}

    @property
    def width(self) -> int:
        return len(self.lower)

    @property
    def height(self) -> int:
        return len(self.row_lower)

    @property
    def is_small(self) -> bool:
        """Tells whether starting a process tends to take longer than solving the model."""
        return len(self.entries) <= 2500

    @property
    def simplex_seconds(self) -> float:
        """Estimates the least time that simplex takes for the relaxation, which is quadratic in the rows."""
        return (self.height / _ROWS_IN_A_SECOND) ** 2

    @property
    def holds_at_zero(self) -> bool:
        """Tells whether every row holds at 0. That decides a model without variables, which HiGHS does not."""
        return bool((self.row_lower <= 0).all() and (self.row_upper >= 0).all())

    @cached_property
    def integers(self) -> Ints:
        return np.fromiter(self.decisions, np.int32, len(self.decisions))

    @cached_property
    def is_integer(self) -> Flags:
        flags = np.zeros(self.width, bool)
        flags[self.integers] = True
        return flags

    @cached_property
    def entry_rows(self) -> Ints:
        return np.repeat(np.arange(self.height, dtype=np.int32), np.diff(self.starts))

    @property
    def triplets(self) -> Triplets:
        return Triplets(self.entry_rows, self.columns, self.entries)

    @cached_property
    def sparse(self) -> Any:
        """Returns the coefficients as a SciPy CSR array."""
        from scipy.sparse import csr_array  # SciPy takes a while to load

        return csr_array((self.entries, self.columns, self.starts), (self.height, self.width), copy=True)

    def activity(self, values: Floats) -> Floats:
        """Returns the left-hand side of each row at these values."""
        return self.triplets.times(values, self.height)

    def hinted(self, values: Floats | None = None) -> Floats:
        """Returns a copy of the values, or zeros, with the hints written over them."""
        hinted = np.zeros(self.width) if values is None else values.copy()
        hinted[list(self.hints)] = list(self.hints.values())
        return hinted

    def with_rows(self, lower: ArrayLike, upper: ArrayLike, triplets: Triplets) -> Matrix:
        """Appends rows, which `triplets` number from 0. One of the two sides may be a scalar."""
        lower, upper = np.broadcast_arrays(lower, upper)
        starts, columns, entries = triplets.compressed(lower.size)
        return replace(
            self,
            row_lower=np.append(self.row_lower, lower),
            row_upper=np.append(self.row_upper, upper),
            starts=np.append(self.starts, starts[1:] + self.starts[-1]),
            columns=np.append(self.columns, columns),
            entries=np.append(self.entries, entries),
            tightening=np.append(self.tightening, np.zeros(lower.size, bool)),
        )

    def with_columns(self, costs: Floats, lower: ArrayLike, upper: ArrayLike, triplets: Triplets) -> Matrix:
        """Appends continuous columns, which `triplets` number from 0. The bounds may be scalars."""
        starts, columns, entries = self.starts, self.columns, self.entries
        if len(triplets.rows):  # merging sorts all nonzeros
            added = triplets._replace(columns=triplets.columns + self.width)
            starts, columns, entries = Triplets.joined([self.triplets, added]).compressed(self.height)
        return replace(
            self,
            objective=Linear(np.append(self.objective.coefficients, costs), self.objective.constant),
            lower=np.append(self.lower, np.full(len(costs), lower, float)),
            upper=np.append(self.upper, np.full(len(costs), upper, float)),
            starts=starts,
            columns=columns,
            entries=entries,
        )

    def part(self, rows: Flags, columns: Flags, triplets: Triplets | None = None) -> Matrix:
        """Returns the flagged rows and columns as a model of its own, as if the other columns were 0.

        It keeps the integer variables, but no sequences or other structure. A caller that has already picked the
        part's nonzeros saves time by passing them as `triplets`.
        """
        if triplets is None:
            triplets = self.triplets.where(rows[self.entry_rows] & columns[self.columns])
        position, integers = renumbered(columns), self.integers[columns[self.integers]].tolist()
        own = Triplets(renumbered(rows)[triplets.rows], position[triplets.columns], triplets.entries)
        bounds = self.lower[columns], self.upper[columns], self.row_lower[rows], self.row_upper[rows]
        return replace(
            Matrix.of(Linear(self.objective.coefficients[columns]), *bounds, own),
            tightening=self.tightening[rows],
            decisions=dict(zip(position[integers].tolist(), map(self.decisions.__getitem__, integers), strict=True)),
        )

    def without_objective(self) -> Matrix:
        return replace(self, objective=Linear(np.zeros(self.width)))

    def holding(self, measure: Linear, most: float) -> Matrix:
        """Appends the row measure ≤ most."""
        columns = np.flatnonzero(measure.coefficients)
        return self.with_rows(-np.inf, most - measure.constant, Triplets.of(0, columns, measure.coefficients[columns]))

    def fixing(self, integers: Ints, values: Floats) -> Matrix:
        """Returns the matrix with these columns fixed at their rounded values."""
        lower, upper = self.lower.copy(), self.upper.copy()
        lower[integers] = upper[integers] = np.clip(values[integers].round(), lower[integers], upper[integers])
        return replace(self, lower=lower, upper=upper)

    def without_tightening(self) -> Matrix:
        return self.without_rows(self.tightening)

    def without_rows(self, dropped: Flags) -> Matrix:
        kept = ~dropped
        kept_entries = kept[self.entry_rows]
        return replace(
            self,
            row_lower=self.row_lower[kept],
            row_upper=self.row_upper[kept],
            starts=np.append(0, np.cumsum(np.diff(self.starts)[kept])).astype(np.int32),
            columns=self.columns[kept_entries],
            entries=self.entries[kept_entries],
            tightening=self.tightening[kept],
            alike=self.alike[kept[: len(self.alike)]],
            constraint_labels=_UNLABELLED,
        )

    def aggregated(self) -> Matrix:
        """Returns a relaxation in which like rows are added up, so that it sees periods in place of slices."""
        from scipy.sparse import csr_array

        height = self.height
        labels = -1 - np.arange(height)
        labels[: len(self.alike)][self.alike >= 0] = self.alike[self.alike >= 0]
        _, firsts, sums = np.unique(labels, return_index=True, return_inverse=True)
        sparse = csr_array((np.ones(height), (sums, np.arange(height)))) @ self.sparse
        sparse.eliminate_zeros()
        return Matrix(
            self.objective,
            self.lower,
            self.upper,
            np.bincount(sums, self.row_lower).astype(float),
            np.bincount(sums, self.row_upper).astype(float),
            sparse.indptr.astype(np.int32),
            sparse.indices.astype(np.int32),
            sparse.data,
            self.tightening[firsts],
            {},
        )
