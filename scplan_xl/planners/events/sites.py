"""Fixed costs of sites, paid once, at the site's first run, shipment or delivery.

each event ≤ Σ first,    first ≤ its event,    first ⇒ no other event of the site is earlier
"""

from __future__ import annotations

from collections import defaultdict
from itertools import permutations

from ...case.events_routes import Haul, Job, Step
from ...solving.matrix import Stage
from ...solving.model import total
from .draft import Draft

_TRACE = 1e-5  # of the most that a step can handle


def add_sites(draft: Draft) -> None:
    by_site = defaultdict(list)
    for step in draft.routes.steps:
        if draft.case.sites[step.site].fixed_cost and not _follows_a_run(draft, step):
            by_site[step.site].append(step)
    for site, steps in by_site.items():
        cost = draft.case.sites[site].fixed_cost
        if len({step.line if isinstance(step, Job) else step for step in steps}) == 1:  # at most one of them happens
            for step in steps:
                draft.spend(cost, draft.used[step], draft.begin[step])
        else:
            _pay_at_first(draft, steps, cost)


def _follows_a_run(draft: Draft, step: Step) -> bool:
    routes = draft.routes
    return isinstance(step, Haul) and all(
        not routes.offers[step.site, product] and all(isinstance(other, Job) for other in routes.sources[step, product])
        for product in step.takes
    )


def _pay_at_first(draft: Draft, steps: list[Step], cost: float) -> None:
    model = draft.model
    first = {step: draft.binary("first", Stage.SOURCING, step) for step in steps}
    works = total(first.values())
    model.require("one_first", works <= 1, site=steps[0].site)
    for step in steps:
        model.require("site_works", works >= draft.used[step], **step.key)
        model.require("first", first[step] <= draft.used[step], **step.key)
        draft.spend(cost, first[step], draft.begin[step])
        if draft.case.settings.cash_carry_over == "no":
            # Paying early can save money here, and an event without goods must not be the excuse.
            goods, mosts = (draft.given, step.gives) if step.gives else (draft.taken, step.takes)
            handled = total(goods[step, product] * (1 / most) for product, most in mosts.items())
            model.require("first_in_earnest", handled >= _TRACE * first[step], **step.key)
    if draft.case.cash is not None:
        for step, other in permutations(steps, 2):
            moment, unless = draft.begin[step], 2 - first[step] - draft.used[other]
            no_later = moment.time <= draft.begin[other].time + moment.latest * unless
            model.require("first_earliest", no_later, big_m=unless, **step.key)
