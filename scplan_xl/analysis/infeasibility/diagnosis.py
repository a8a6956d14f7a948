"""Finds cells in conflict by easing all the others, and ways out by easing only them.

A conflict is proven: with every other cell eased there is still no plan. A way out is verified:
a plan was found with it. What matters most is settled first, as time may run out at any trial.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from ...data.case import Case
from ...data.limits import Role
from ...data.names import fold
from ...features.registry import LIMITS
from ..source import Source
from .deletion_filter import Fix, least_change, loosened, narrow, threshold
from .elastic import Elastic, elastic
from .relaxable import RelaxableCell, eased, relaxable_cells
from .trials import FEW_DECISIONS, OutOfTime, Trials, Verdict

_MOST_CONFLICTS = 4
_MOST_WAYS = 10
_MOST_ALTERNATIVES = 25
# Parts of the time left.
_HINT_SHARE = 0.2
_STRETCH_SHARE = 0.5
_RANK = {id(limit): rank for rank, limit in enumerate(LIMITS)}


@dataclass
class Conflict:
    needs: list[RelaxableCell]
    eased: list[RelaxableCell] = field(default_factory=list)  # needs that have no part in it
    limits: list[RelaxableCell] | None = None  # None until they are looked for
    most: float | None = None  # proven of a single need: it cannot have more, whatever the others give up
    narrowed: bool = False  # else time ran out, and the list being narrowed has more cells than it needs

    @property
    def cells(self) -> list[RelaxableCell]:
        return [*self.needs, *(self.limits or ())]


@dataclass
class Diagnosis:
    conflicts: list[Conflict] = field(default_factory=list)
    ways: list[Fix] = field(default_factory=list)  # each gives a plan by itself
    complete: bool = False


def diagnose(source: Source, case: Case, deadline: float, stop: threading.Event, tick: Callable[[], None]) -> Diagnosis:
    """For input that is known to have no plan. `tick` is called often."""
    trials = Trials(lambda relaxed: eased(source, relaxed).case(), deadline, stop, tick)
    search = _Search(trials, source, case)
    try:
        search.run()
    except OutOfTime:
        pass
    else:
        search.found.complete = True
    search.found.ways.sort(key=_size)
    return search.found


def _size(way: Fix) -> tuple[bool, int, float]:
    """Ranks ways out: indirect ones last, then by the number of cells, then by the change in proportion."""
    shares = (
        abs(value - cell.value) / max(abs(value), abs(cell.value)) if cell.gradual else 1.0
        for cell, value in way.relaxed.items()
    )
    return any(cell.limit.role >= Role.COEFFICIENT for cell in way.relaxed), len(way.relaxed), round(sum(shares), 3)


class _Search:
    def __init__(self, trials: Trials, source: Source, case: Case) -> None:
        cells = relaxable_cells(source, case)
        self._trials = trials
        self._source = source
        self._elastic: Elastic | None = None
        self._hints: dict[RelaxableCell, float] = {}
        self._case = case
        largest_first = sorted(cells, key=lambda cell: (*_by_limit(cell), -abs(cell.value) if cell.gradual else 0))
        self._needs = [cell for cell in largest_first if cell.limit.role.is_requirement]
        self._given = [cell for cell in largest_first if cell.limit.role is Role.GIVEN]
        self._restrictions = [cell for cell in cells if Role.GIVEN < cell.limit.role < Role.COEFFICIENT]
        self._coefficients = [cell for cell in cells if cell.limit.role is Role.COEFFICIENT]
        self._alternatives = [cell for cell in cells if cell.limit.role is Role.ALTERNATIVE]
        self.found = Diagnosis()

    def run(self) -> None:
        self._trials.strict = self._trials.quick({}) is not Verdict.NO
        self._take_hints()
        first = self._needs_in_conflict([])
        if not first.needs:
            self._add_limits(first)
        if self._is_large() and first.needs and not self._may_do(first.needs):
            # Settling several conflicts at once may take all the time, so what is quick to prove comes first.
            self._add_most(first)
            self._add_hinted_conflicts()
            way = self._stretch() or self._ease_hinted()
        else:
            way = self._way_out(first)
            if way is None and not self._trials.strict:  # fractions hid a further conflict
                way = self._stretch()
                self._trials.strict = way is None
                way = way or self._way_out(first)
        self._add_limits(first)
        changed = list(way.relaxed) if way else []
        self._try_alone([*(first.limits or ()), *first.needs])
        for cell in changed:
            known, others = self.found.conflicts, _without(changed, [cell])
            new = len(known) < _MOST_CONFLICTS and not any(cell in conflict.cells for conflict in known)
            if new and self._rules_out(others):
                self._needs_in_conflict(others)
        for conflict in self.found.conflicts:
            if len(changed) > 1:
                self._add_most(conflict)
            self._add_limits(conflict)
        if self._case.cash is not None or not first.limits:  # or else a restriction is the plainer answer
            self._add_coefficients(first)
        if not (self.found.ways and self._is_large()):
            self._try_alone(sorted(self._alternatives, key=self._nearest_first(first))[:_MOST_ALTERNATIVES])

    def _add_coefficients(self, conflict: Conflict) -> None:
        """Adds the costs and recipes that the conflict rests on, with a way out for each that is enough by itself."""
        settled = [*conflict.eased, *_without(self._restrictions, conflict.cells)]
        suspects = sorted(_without(self._coefficients, settled), key=self._nearest_first(conflict))
        kept = list(suspects)
        narrow(kept, lambda rest: self._rules_out([*settled, *_without(suspects, rest)]), self._nearest_first(conflict))
        conflict.limits = [*(conflict.limits or ()), *kept]
        self._try_alone(kept)

    def _try_alone(self, cells: Iterable[RelaxableCell]) -> None:
        """Adds a way out for each of these cells that is enough by itself."""
        for cell in cells:
            known = any(list(way.relaxed) == [cell] for way in self.found.ways)
            if len(self.found.ways) < _MOST_WAYS and not known and self._may_do([cell]):
                self._keep(least_change(self._trials, [cell], self._hints))

    def _is_large(self) -> bool:
        return self._elastic is not None and len(self._elastic.matrix.decisions) > FEW_DECISIONS

    def _add_most(self, conflict: Conflict) -> None:
        if len(conflict.needs) == 1 and conflict.most is None:
            cell = conflict.needs[0]
            most, proven = threshold(self._trials, loosened(conflict.eased), cell, 0.0, self._hints.get(cell))
            conflict.most = most if proven else None

    def _add_hinted_conflicts(self) -> None:
        known = self.found.conflicts
        for cell in _without(list(self._hints), known[0].needs)[: _MOST_CONFLICTS - 1]:
            others = _without(self._needs, [cell])
            if self._rules_out(others):
                known.append(Conflict([cell], others))

    def _ease_hinted(self) -> Fix | None:
        relaxed = loosened(self._hints)
        return self._keep(Fix(relaxed, least=False)) if self._trials.sure(relaxed) is Verdict.YES else None

    def _take_hints(self) -> None:
        self._elastic = elastic(self._source, self._case, self._needs)
        if self._elastic:
            self._hints = self._elastic.hints(self._trials.seconds_left * _HINT_SHARE)
        self._needs = [*self._hints, *_without(self._needs, list(self._hints))]

    def _hinted_first(self, cell: RelaxableCell) -> tuple[int, ...]:
        return (0, 0) if cell in self._hints else (1, *_by_limit(cell))

    def _stretch(self) -> Fix | None:
        if self._elastic is None:
            return None
        trials = self._trials
        return self._keep(self._elastic.way_out(trials.seconds_left * _STRETCH_SHARE, trials.stop, trials.tick))

    def _rules_out(self, cells: Iterable[RelaxableCell]) -> bool:
        return self._trials.quick(loosened(cells)) is Verdict.NO

    def _may_do(self, cells: Iterable[RelaxableCell]) -> bool:
        return self._trials.quick(loosened(cells)).hopeful

    def _needs_in_conflict(self, settled: list[RelaxableCell]) -> Conflict:
        """With the limits as they are, and the `settled` cells eased."""
        conflict = Conflict([], settled)
        self.found.conflicts.append(conflict)
        for cells in (self._needs, self._given):
            self._narrow_needs(conflict, _without(cells, settled))
            if conflict.needs:
                break
        else:
            conflict.eased = [*settled, *self._needs]
        return conflict

    def _narrow_needs(self, conflict: Conflict, cells: list[RelaxableCell]) -> None:
        conflict.needs = list(cells)
        narrow(
            conflict.needs, lambda kept: self._rules_out([*conflict.eased, *_without(cells, kept)]), self._hinted_first
        )
        conflict.eased = [*conflict.eased, *_without(cells, conflict.needs)]

    def _nearest_first(self, conflict: Conflict) -> Callable[[RelaxableCell], tuple[int, ...]]:
        """Returns a sort key that puts first the cells about the products in conflict and their inputs."""
        products = self._with_inputs({fold(cell.row["Product"]) for cell in conflict.needs if "Product" in cell.row})

        def group(cell: RelaxableCell) -> tuple[int, ...]:
            product = cell.row.get("Product")
            near = product is None or fold(product) in products
            return int(not near), int((product is None) == bool(products)), *_by_limit(cell)

        return group

    def _add_limits(self, conflict: Conflict) -> None:
        if conflict.limits is not None:
            return
        group = self._nearest_first(conflict)
        limits = sorted(_without(self._restrictions, conflict.eased), key=group)
        conflict.limits = list(limits)
        narrow(conflict.limits, lambda kept: self._rules_out([*conflict.eased, *_without(limits, kept)]), group)
        conflict.narrowed = True

    def _with_inputs(self, products: set[str]) -> set[str]:
        recipes = {fold(name): {fold(item.input) for item in items} for name, items in self._case.recipes.items()}
        while more := {name for product in products for name in recipes.get(product, ())} - products:
            products = products | more
        return products

    def _way_out(self, conflict: Conflict) -> Fix | None:
        """Within the conflict if that is enough. Otherwise there are several, and each needs a cell."""
        needs, given, limits = self._needs, self._given, self._restrictions
        every = [*needs, *given, *limits]
        for cells in (conflict.cells, needs, [*needs, *given], [*needs, *limits], every, every + self._coefficients):
            if cells and self._may_do(cells):
                kept = list(cells)
                narrow(kept, lambda rest: bool(rest) and self._may_do(rest), self._hinted_first)
                return self._keep(least_change(self._trials, kept, self._hints))
        return None

    def _keep(self, way: Fix | None) -> Fix | None:
        if way is None:
            return None
        way = Fix({cell: value for cell, value in way.relaxed.items() if value != cell.value}, way.least)
        self.found.ways += [way] if way.relaxed else []
        return way


def _by_limit(cell: RelaxableCell) -> tuple[int, ...]:
    return (_RANK[id(cell.limit)],)


def _without(cells: list[RelaxableCell], others: list[RelaxableCell]) -> list[RelaxableCell]:
    gone = set(others)
    return [cell for cell in cells if cell not in gone]
