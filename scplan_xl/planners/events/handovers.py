"""Handovers: all that a step gives goes to others at its site, and all that it takes comes from others or is bought.

handed ≤ most × linked
linked ⇒ begin of the taker = end of the giver + wait,    wait = 0 unless Goods may wait
"""

from __future__ import annotations

from collections import defaultdict

from ...data.events.routes import Activity, Job
from ...milp.decisions import Stage
from ...milp.model import Expression, total
from .builder import EventModelBuilder
from .waiting import add_wait


def add_handovers(builder: EventModelBuilder) -> None:
    model, routes = builder.model, builder.routes
    pairs: dict[tuple[Activity, Activity], list[str]] = defaultdict(list)
    for (source, product), sinks in routes.sinks.items():
        for sink in sinks:
            pairs[source, sink].append(product)
    handed: dict[tuple[Activity, Activity, str], Expression] = {}
    linked: dict[tuple[Activity, Activity], Expression] = {}
    for (source, sink), products in pairs.items():
        link = linked[source, sink] = _link(builder, source, sink)
        for product in products:
            most = routes.most_handed(source, sink, product)
            handed[source, sink, product] = model.variable("handed", most, derived=True, **sink.key, product=product)
            model.switch("linked", handed[source, sink, product], most, link, **sink.key, product=product)
        _synchronise(builder, source, sink, link, {product: handed[source, sink, product] for product in products})

    for (step, product), quantity in builder.taken.items():
        sources, bought = routes.sources[step, product], builder.bought[step, product]
        key = step.key | {"product": product}
        model.require(
            "taken", total([*(handed[source, step, product] for source in sources), *bought]) == quantity, **key
        )
        if isinstance(step, Job) and len(sources) > 1 and not bought:
            model.require(
                "fed", total(linked[source, step] for source in sources) >= builder.used[step], tightening=True, **key
            )
    for (step, product), quantity in builder.given.items():
        sinks, key = routes.sinks[step, product], step.key | {"product": product}
        model.require("given", total(handed[step, sink, product] for sink in sinks) == quantity, **key)
        if isinstance(step, Job) and len(sinks) > 1:
            model.require(
                "cleared", total(linked[step, sink] for sink in sinks) >= builder.used[step], tightening=True, **key
            )


def _link(builder: EventModelBuilder, source: Activity, sink: Activity) -> Expression:
    """A step that cannot do without the other lends its own binary."""
    routes = builder.routes
    givers = [
        [*routes.sources[sink, product], *routes.offers[sink.site, product]] == [source] for product in sink.takes
    ]
    takers = [routes.sinks[source, product] == [sink] for product in source.gives]
    if any(givers) if isinstance(sink, Job) else all(givers):
        link = builder.used[sink]
    elif any(takers) if isinstance(source, Job) else all(takers):
        link = builder.used[source]
    else:
        link = builder.binary("linked", Stage.PRODUCTION, sink)
    for step in (source, sink):
        if link is not builder.used[step]:
            builder.model.require("link_ends", link <= builder.used[step], **step.key)
    return link


def _synchronise(
    builder: EventModelBuilder, source: Activity, sink: Activity, link: Expression, handed: dict[str, Expression]
) -> None:
    """Unlinked, each moment is anywhere in its window if it happens, and 0 if not."""
    given, taken = builder.end[source], builder.begin[sink]
    if given is taken:
        return
    apart = taken.time - given.time
    only_given, only_taken = given.happens - link, taken.happens - link
    unlinked = only_given + only_taken
    least = taken.earliest * only_taken - given.latest * only_given
    builder.model.require("not_before", apart >= least, big_m=unlinked, **sink.key)
    beyond = apart - taken.latest * only_taken + given.earliest * only_given
    if builder.case.settings.goods_may_wait:
        add_wait(builder, sink.site, handed, beyond, taken.latest - given.earliest)
    else:
        builder.model.require("no_wait", beyond <= 0, big_m=unlinked, **sink.key)
