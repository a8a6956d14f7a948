"""Fixed costs of sites, paid once, at the site's first run, shipment or delivery.

each event ≤ Σ first,    first ≤ its event,    first ⇒ no other event of the site is earlier
"""

from __future__ import annotations

from collections import defaultdict
from itertools import permutations

from ...data.events.options import Option, RunOption, ShipmentOption
from ...milp.decisions import Stage
from ...milp.model import total
from .builder import EventModelBuilder

_TRACE = 1e-5  # of the most that an option can handle


def add_sites(builder: EventModelBuilder) -> None:
    by_site = defaultdict(list)
    for option in builder.network.options:
        if builder.case.sites[option.site].fixed_cost and not _follows_a_run(builder, option):
            by_site[option.site].append(option)
    for site, options in by_site.items():
        cost = builder.case.sites[site].fixed_cost
        if (
            len({option.line if isinstance(option, RunOption) else option for option in options}) == 1
        ):  # at most one of them happens
            for option in options:
                builder.spend(cost, builder.used[option], builder.begin[option])
        else:
            _pay_at_first(builder, options, cost)


def _follows_a_run(builder: EventModelBuilder, option: Option) -> bool:
    network = builder.network
    return isinstance(option, ShipmentOption) and all(
        not network.offers[option.site, product]
        and all(isinstance(other, RunOption) for other in network.sources[option, product])
        for product in option.takes
    )


def _pay_at_first(builder: EventModelBuilder, options: list[Option], cost: float) -> None:
    model = builder.model
    first = {option: builder.binary("first", Stage.SOURCING, option) for option in options}
    works = total(first.values())
    model.require("one_first", works <= 1, site=options[0].site)
    for option in options:
        model.require("site_works", works >= builder.used[option], **option.key)
        model.require("first", first[option] <= builder.used[option], **option.key)
        builder.spend(cost, first[option], builder.begin[option])
        if builder.case.settings.cash_carry_over == "no":
            # Paying early can raise the last surplus, so an empty event must not count as the first.
            goods, limits = (builder.given, option.gives) if option.gives else (builder.taken, option.takes)
            handled = total(goods[option, product] * (1 / most) for product, most in limits.items())
            model.require("first_in_earnest", handled >= _TRACE * first[option], **option.key)
    if builder.case.cash is not None:
        for option, other in permutations(options, 2):
            moment, unless = builder.begin[option], 2 - first[option] - builder.used[other]
            no_later = moment.time <= builder.begin[other].time + moment.latest * unless
            model.require("first_earliest", no_later, big_m=unless, **option.key)
