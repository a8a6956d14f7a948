"""Fixed costs of sites, paid once, at the site's first run, shipment or delivery.

each event ≤ Σ first,    first ≤ its event,    first ⇒ no other event of the site is earlier
"""

from __future__ import annotations

from collections import defaultdict
from itertools import permutations

from ...data.events.routes import Activity, Haul, Job
from ...milp.decisions import Stage
from ...milp.model import total
from .builder import EventModelBuilder

_TRACE = 1e-5  # of the most that a step can handle


def add_sites(builder: EventModelBuilder) -> None:
    by_site = defaultdict(list)
    for step in builder.routes.steps:
        if builder.case.sites[step.site].fixed_cost and not _follows_a_run(builder, step):
            by_site[step.site].append(step)
    for site, steps in by_site.items():
        cost = builder.case.sites[site].fixed_cost
        if len({step.line if isinstance(step, Job) else step for step in steps}) == 1:  # at most one of them happens
            for step in steps:
                builder.spend(cost, builder.used[step], builder.begin[step])
        else:
            _pay_at_first(builder, steps, cost)


def _follows_a_run(builder: EventModelBuilder, step: Activity) -> bool:
    routes = builder.routes
    return isinstance(step, Haul) and all(
        not routes.offers[step.site, product] and all(isinstance(other, Job) for other in routes.sources[step, product])
        for product in step.takes
    )


def _pay_at_first(builder: EventModelBuilder, steps: list[Activity], cost: float) -> None:
    model = builder.model
    first = {step: builder.binary("first", Stage.SOURCING, step) for step in steps}
    works = total(first.values())
    model.require("one_first", works <= 1, site=steps[0].site)
    for step in steps:
        model.require("site_works", works >= builder.used[step], **step.key)
        model.require("first", first[step] <= builder.used[step], **step.key)
        builder.spend(cost, first[step], builder.begin[step])
        if builder.case.settings.cash_carry_over == "no":
            # Paying early can save money here, and an event without goods must not be the excuse.
            goods, mosts = (builder.given, step.gives) if step.gives else (builder.taken, step.takes)
            handled = total(goods[step, product] * (1 / most) for product, most in mosts.items())
            model.require("first_in_earnest", handled >= _TRACE * first[step], **step.key)
    if builder.case.cash is not None:
        for step, other in permutations(steps, 2):
            moment, unless = builder.begin[step], 2 - first[step] - builder.used[other]
            no_later = moment.time <= builder.begin[other].time + moment.latest * unless
            model.require("first_earliest", no_later, big_m=unless, **step.key)
