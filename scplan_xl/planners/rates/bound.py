"""Computes a lower bound on the cost, however often rates change. The paper has none; the idea is Pullan's (1993).

Cut time anywhere, and take any plan. Its cost over a piece is convex in the surplus, so it is at least
length × the cost of the mean surplus. Now weigh the plan's rates by a tent that peaks at one cut and falls to 0 at
the cuts beside it. These mean rates, run from the middle of one piece to the middle of the next, keep every
line's capacity and pass through exactly the mean surpluses. So the linear program that switches in the middle of
each piece, and charges the surplus there for the whole piece, costs no more than the plan.

If the cuts are the switching times of a best plan, the bound is that plan's cost.
"""

from __future__ import annotations

import numpy as np

from ...milp.matrix import Floats
from ...solvers.lp import LinearSolver
from .program import RateLP
from .scaled_case import ScaledCase
from .schedule import Schedule
from .times import Times, midpoints, union

_DIFFERENT = 1e-6


def relax(data: ScaledCase, cuts: Floats, solver: LinearSolver) -> tuple[Schedule, float]:
    """Solves the relaxation, and returns its rates and the bound. `cuts` include the boundaries."""
    middles = midpoints(cuts)
    times = union(data, [middles])
    charged = np.zeros(len(times))
    charged[np.searchsorted(times, middles)] = np.diff(cuts)
    program = RateLP(data, [times] * len(data.items), lambda _: (charged[:-1], np.zeros(len(times) - 1)))
    return program.solve(solver)


def promising_times(schedule: Schedule, relaxed: Schedule, cuts: Floats, spell: float, share: float) -> Times:
    """Returns times on both sides of each cut at which the relaxation's rates for an item differ from the schedule's.

    If the bound is below the schedule's cost, short enough spells of the relaxation's rates at these cuts lower that
    cost. On each side a spell takes at most `spell` of the period and `share` of the piece. The spells shift the
    surplus between them, so it also needs times where it is 0 and would come to cross.
    """
    data, middles = schedule.data, midpoints(cuts)
    reach = np.minimum(spell * data.lengths[data.periods(cuts)], share * np.diff(cuts))
    at = np.searchsorted(relaxed.times, middles)
    alike = schedule.over(relaxed.times)
    other_rate = abs(alike.rates - relaxed.rates) > _DIFFERENT
    shifted = abs(alike.surplus - relaxed.surplus)[:, at] > _DIFFERENT
    empty = schedule.over(cuts).surplus == 0
    starts, ends, added = cuts[:-1], cuts[1:], []
    for item in range(len(data.items)):
        differs = other_rate[data.item_of == item].any(axis=0)
        first = differs[at - 1] | (shifted[item] & empty[item, :-1])
        last = differs[at] | (shifted[item] & empty[item, 1:])
        added.append(np.concatenate([starts[first], (starts + reach)[first], (ends - reach)[last], ends[last]]))
    return added
