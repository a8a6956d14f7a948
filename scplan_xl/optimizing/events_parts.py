"""Improves plans of the `events` planner by solving sub-MIPs in this process.

Goods that never wait tie the times of a whole network together, and a relaxation knows little of that. In a large
network a solver therefore finds hardly any plan, while replanning a few sites at a time finds good ones in seconds.
"""

from __future__ import annotations

import time
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..milp.matrix import Floats, Ints, Matrix
from ..solvers.backends.names import HIGHS
from ..solvers.budget import Budget
from ..solvers.direct import Direct
from ..solvers.incumbent import Accept, Incumbent
from ..solvers.solve import solve

_SECONDS = 0.2  # what one sub-MIP should take
_LONGEST = 1.5  # seconds
_FEWEST_SITES = 3.0
_PATIENCE = 5  # parts for each site that may go by without a gain


def pinned(matrix: Matrix, columns: Sequence[int], values: Floats) -> Matrix:
    lower, upper = matrix.lower.copy(), matrix.upper.copy()
    lower[columns] = upper[columns] = values[columns]
    return replace(matrix, lower=lower, upper=upper)


def _improve(
    best: Incumbent, part: Matrix, budget: Budget, accept: Accept, how: Direct | str, gap: float, method: str
) -> bool:
    """Solves a part from the best plan. Returns whether that gave a better one."""
    before = best.values
    watched = replace(budget, progress=lambda _: budget.progress(best))
    # Most parts gain nothing, and verifying each one's start would take as long as solving it.
    found = solve(part, watched, part.objective.at, solver=how, gap=gap, start=before, interim=True)
    if found.value < best.value - 1e-9 * abs(found.value):
        best.offer(found.values, accept, method)
    budget.progress(best)
    return best.values is not before


def finance(
    best: Incumbent,
    matrix: Matrix,
    decisions: Ints,
    times: Sequence[int],
    operations: Floats,
    budget: Budget,
    accept: Accept,
    is_hard: bool = False,
) -> None:
    """Looks for plans with these decisions of `operations`: first at the same times, then at any.

    If the network `is_hard`, a search of the whole problem would not make up for a poor one. So this gets more
    time, and the heuristics too.
    """
    kept, own = matrix.fixing(decisions, operations), Incumbent()
    watched = replace(budget, progress=lambda _: budget.progress(best))
    for part in (pinned(kept, times, operations), kept):
        step = watched.share(0.4) if is_hard else watched.at_most(2 * _LONGEST)
        if own.values is None:  # good operations are of no use until they are financed, even when time is up
            step = replace(step, deadline=step.at_least(_SECONDS).deadline)
        if _improve(own, part, step, accept, HIGHS if is_hard else Direct(effort="quick"), 1e-4, ""):
            best.offer(own.values, accept, "financing fixed operations")


def replan_sites(
    best: Incumbent, matrix: Matrix, destinations: Mapping[int, str], budget: Budget, accept: Accept
) -> None:
    """Improves a plan part by part. Each frees all within a few sites, and the lanes in use to and from them."""
    random, integers = np.random.default_rng(0), matrix.integers
    sites = {decision.owner for column, decision in matrix.decisions.items() if column in destinations}
    numbers = {site: number for number, site in enumerate(sorted({*sites, *destinations.values()}))}
    # Loans belong to no site. They come last, and are always free.
    owners = [(decision.owner, destinations.get(column)) for column, decision in matrix.decisions.items()]
    ends = np.array([[numbers.get(site, -1) for site in (owner, to or owner)] for owner, to in owners])
    size, fruitless = _FEWEST_SITES, 0
    while best.values is not None and not budget.is_spent() and fruitless < _PATIENCE * len(numbers):
        began = time.time()
        picked = np.append(random.permutation(len(numbers)) < size, True)[ends]
        free = picked.all(axis=1) | (picked.any(axis=1) & (best.values[integers] > 0.5))
        part, how = matrix.fixing(integers[~free], best.values), Direct(effort="branching")
        gained = _improve(best, part, budget.at_most(_LONGEST), accept, how, 1e-3, "replanning sites")
        size = min(len(numbers), max(_FEWEST_SITES, size * (1.1 if time.time() - began < _SECONDS else 0.9)))
        fruitless = 0 if gained else fruitless + 1
