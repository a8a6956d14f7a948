"""Finds cells in conflict by easing all the others, and ways out by easing only them.

A conflict is proven: with every other cell eased there is still no plan. A way out is verified:
a plan was found with it. What matters most is settled first, as time may run out at any trial.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field

from ...data.case import Case
from ...data.limits import Role
from ...data.names import fold
from ...features.registry import LIMITS
from ..source import CaseSource
from .deletion_filter import deletion_filter
from .elastic import ElasticModel, elastic_model
from .least_change import WayOut, least_change, threshold
from .oracle import FEW_DECISIONS, FeasibilityOracle, Feasible, OutOfTime, loosened
from .relaxable import RelaxableCell, eased, relaxable_cells

_MOST_CONFLICTS = 4
_MOST_WAYS = 10
_MOST_ALTERNATIVES = 25
# Shares of the time left.
_ESTIMATE_SHARE = 0.2
_ELASTIC_SHARE = 0.5
_RANK = {id(limit): rank for rank, limit in enumerate(LIMITS)}
_Group = Callable[[RelaxableCell], tuple[int, ...]]


@dataclass
class Conflict:
    """Lists cells that no plan can keep together: requirements (`needs`) and the restrictions in their way."""

    needs: list[RelaxableCell]
    eased: list[RelaxableCell] = field(default_factory=list)  # cells that have no part in it
    restrictions: list[RelaxableCell] | None = None  # None until they are looked for
    most: float | None = None  # proven of a single need: it cannot have more, whatever the others give up
    irreducible: bool = False  # else time ran out, and the list being filtered has more cells than it needs

    @property
    def cells(self) -> list[RelaxableCell]:
        return [*self.needs, *(self.restrictions or ())]


@dataclass
class Diagnosis:
    conflicts: list[Conflict] = field(default_factory=list)
    ways: list[WayOut] = field(default_factory=list)  # each gives a plan by itself
    complete: bool = False


def diagnose(
    source: CaseSource, case: Case, deadline: float, stop: threading.Event, tick: Callable[[], None]
) -> Diagnosis:
    """Finds conflicts and ways out for input that is known to have no plan. It calls `tick` often."""
    oracle = FeasibilityOracle(lambda relaxed: eased(source, relaxed).case(), deadline, stop, tick)
    search = _Search(oracle, source, case)
    with suppress(OutOfTime):
        search.run()
        search.found.complete = True
    search.found.ways.sort(key=_size)
    return search.found


def _size(way: WayOut) -> tuple[bool, int, float]:
    """Ranks ways out: indirect ones last, then by the number of cells, then by the change in proportion."""
    shares = (
        abs(value - cell.value) / max(abs(value), abs(cell.value)) if cell.gradual else 1.0
        for cell, value in way.relaxed.items()
    )
    return any(cell.limit.role >= Role.COEFFICIENT for cell in way.relaxed), len(way.relaxed), round(sum(shares), 3)


class _Search:
    def __init__(self, oracle: FeasibilityOracle, source: CaseSource, case: Case) -> None:
        cells = relaxable_cells(source, case)
        self._oracle = oracle
        self._source = source
        self._elastic: ElasticModel | None = None
        self._estimates: dict[RelaxableCell, float] = {}
        self._case = case
        largest_first = sorted(cells, key=lambda cell: (*_by_limit(cell), -abs(cell.value) if cell.gradual else 0))
        self._needs = [cell for cell in largest_first if cell.limit.role.is_requirement]
        self._given = [cell for cell in largest_first if cell.limit.role is Role.GIVEN]
        self._restrictions = [cell for cell in cells if Role.GIVEN < cell.limit.role < Role.COEFFICIENT]
        self._coefficients = [cell for cell in cells if cell.limit.role is Role.COEFFICIENT]
        self._alternatives = [cell for cell in cells if cell.limit.role is Role.ALTERNATIVE]
        self.found = Diagnosis()

    def run(self) -> None:
        """Finds a first conflict and a way out, and then further conflicts and the ways out of one cell each."""
        self._oracle.strict = self._oracle.quick({}) is not Feasible.NO
        self._estimate()
        first = self._needs_in_conflict([])
        if not first.needs:
            self._add_restrictions(first)
        if self._is_large() and first.needs and not self._may_do(first.needs):
            # Settling several conflicts at once may take all the time, so what is quick to prove comes first.
            self._add_most(first)
            self._add_estimated_conflicts()
            way = self._elastic_way_out() or self._ease_estimated()
        else:
            way = self._way_out(first)
            if way is None and not self._oracle.strict:  # the LP relaxation hid a further conflict
                way = self._elastic_way_out()
                self._oracle.strict = way is None
                way = way or self._way_out(first)
        self._add_restrictions(first)
        changed = list(way.relaxed) if way else []
        self._try_alone([*(first.restrictions or ()), *first.needs])
        for cell in changed:
            known, others = self.found.conflicts, _without(changed, [cell])
            new = len(known) < _MOST_CONFLICTS and not any(cell in conflict.cells for conflict in known)
            if new and self._rules_out(others):
                self._needs_in_conflict(others)
        for conflict in self.found.conflicts:
            if len(changed) > 1:
                self._add_most(conflict)
            self._add_restrictions(conflict)
        if self._case.cash is not None or not first.restrictions:  # or else a restriction is the plainer answer
            self._add_coefficients(first)
        if not (self.found.ways and self._is_large()):
            self._try_alone(sorted(self._alternatives, key=self._nearest_first(first))[:_MOST_ALTERNATIVES])

    def _add_coefficients(self, conflict: Conflict) -> None:
        """Adds the costs and recipes that the conflict rests on, with a way out for each that is enough by itself."""
        settled = [*conflict.eased, *_without(self._restrictions, conflict.cells)]
        kept = sorted(_without(self._coefficients, settled), key=self._nearest_first(conflict))
        self._filter(kept, settled, self._nearest_first(conflict))
        conflict.restrictions = [*(conflict.restrictions or ()), *kept]
        self._try_alone(kept)

    def _try_alone(self, cells: Iterable[RelaxableCell]) -> None:
        """Adds a way out for each of these cells that is enough by itself."""
        for cell in cells:
            known = any(list(way.relaxed) == [cell] for way in self.found.ways)
            if len(self.found.ways) < _MOST_WAYS and not known and self._may_do([cell]):
                self._keep(least_change(self._oracle, [cell], self._estimates))

    def _is_large(self) -> bool:
        return self._elastic is not None and len(self._elastic.matrix.decisions) > FEW_DECISIONS

    def _add_most(self, conflict: Conflict) -> None:
        """Finds the most that a conflict's only requirement can have."""
        if len(conflict.needs) == 1 and conflict.most is None:
            cell = conflict.needs[0]
            most, proven = threshold(self._oracle, loosened(conflict.eased), cell, 0.0, self._estimates.get(cell))
            conflict.most = most if proven else None

    def _add_estimated_conflicts(self) -> None:
        known = self.found.conflicts
        for cell in _without(list(self._estimates), known[0].needs)[: _MOST_CONFLICTS - 1]:
            others = _without(self._needs, [cell])
            if self._rules_out(others):
                known.append(Conflict([cell], others))

    def _ease_estimated(self) -> WayOut | None:
        relaxed = loosened(self._estimates)
        return self._keep(WayOut(relaxed, least=False)) if self._oracle.thorough(relaxed) is Feasible.YES else None

    def _estimate(self) -> None:
        """Solves the elastic model's LP relaxation, and puts first the requirements that give way in it."""
        self._elastic = elastic_model(self._source, self._case, self._needs)
        if self._elastic:
            self._estimates = self._elastic.estimates(self._oracle.seconds_left * _ESTIMATE_SHARE)
        self._needs = [*self._estimates, *_without(self._needs, list(self._estimates))]

    def _estimated_first(self, cell: RelaxableCell) -> tuple[int, ...]:
        return (0, 0) if cell in self._estimates else (1, *_by_limit(cell))

    def _elastic_way_out(self) -> WayOut | None:
        if self._elastic is None:
            return None
        oracle = self._oracle
        return self._keep(self._elastic.way_out(oracle.seconds_left * _ELASTIC_SHARE, oracle.stop, oracle.tick))

    def _rules_out(self, cells: Iterable[RelaxableCell]) -> bool:
        return self._oracle.quick(loosened(cells)) is Feasible.NO

    def _may_do(self, cells: Iterable[RelaxableCell]) -> bool:
        return self._oracle.quick(loosened(cells)).possible

    def _needs_in_conflict(self, settled: list[RelaxableCell]) -> Conflict:
        """Adds a conflict of the requirements that clash under all restrictions, with the `settled` cells eased."""
        conflict = Conflict([], settled)
        self.found.conflicts.append(conflict)
        for cells in (self._needs, self._given):
            conflict.needs = _without(cells, settled)
            self._filter(conflict.needs, conflict.eased, self._estimated_first)
            conflict.eased = [*conflict.eased, *_without(cells, [*settled, *conflict.needs])]
            if conflict.needs:
                break
        else:
            conflict.eased = [*settled, *self._needs]
        return conflict

    def _filter(self, kept: list[RelaxableCell], settled: list[RelaxableCell], group: _Group) -> None:
        """Reduces `kept` in place to cells that still leave no plan when the rest and the `settled` are eased."""
        suspects = list(kept)
        deletion_filter(kept, lambda rest: self._rules_out([*settled, *_without(suspects, rest)]), group)

    def _nearest_first(self, conflict: Conflict) -> _Group:
        """Returns a sort key that puts first the cells about the products in conflict and their inputs."""
        products = self._with_inputs({fold(cell.row["Product"]) for cell in conflict.needs if "Product" in cell.row})

        def group(cell: RelaxableCell) -> tuple[int, ...]:
            product = cell.row.get("Product")
            near = product is None or fold(product) in products
            return int(not near), int((product is None) == bool(products)), *_by_limit(cell)

        return group

    def _add_restrictions(self, conflict: Conflict) -> None:
        if conflict.restrictions is not None:
            return
        group = self._nearest_first(conflict)
        conflict.restrictions = sorted(_without(self._restrictions, conflict.eased), key=group)
        self._filter(conflict.restrictions, conflict.eased, group)
        conflict.irreducible = True

    def _with_inputs(self, products: set[str]) -> set[str]:
        recipes = {fold(name): {fold(item.input) for item in items} for name, items in self._case.recipes.items()}
        while more := {name for product in products for name in recipes.get(product, ())} - products:
            products = products | more
        return products

    def _way_out(self, conflict: Conflict) -> WayOut | None:
        """Finds a way out among the conflict's cells, or else, as there are more conflicts, among ever more cells."""
        needs, given, others = self._needs, self._given, self._restrictions
        every = needs + given + others
        for cells in (conflict.cells, needs, needs + given, needs + others, every, every + self._coefficients):
            if cells and self._may_do(cells):
                kept = list(cells)
                deletion_filter(kept, lambda rest: bool(rest) and self._may_do(rest), self._estimated_first)
                return self._keep(least_change(self._oracle, kept, self._estimates))
        return None

    def _keep(self, way: WayOut | None) -> WayOut | None:
        if way is None:
            return None
        way = WayOut({cell: value for cell, value in way.relaxed.items() if value != cell.value}, way.least)
        self.found.ways += [way] if way.relaxed else []
        return way


def _by_limit(cell: RelaxableCell) -> tuple[int, ...]:
    return (_RANK[id(cell.limit)],)


def _without(cells: list[RelaxableCell], others: list[RelaxableCell]) -> list[RelaxableCell]:
    gone = set(others)
    return [cell for cell in cells if cell not in gone]
