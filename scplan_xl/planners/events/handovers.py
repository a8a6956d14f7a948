"""Handovers: an option's goods all go to others at that site, and its inputs come from others or are bought.

handed ≤ most × linked
linked ⇒ begin of the taker = end of the giver + wait,    wait = 0 unless Goods may wait
"""

from __future__ import annotations

from collections import defaultdict

from ...data.events.options import Option, RunOption
from ...milp.decisions import Stage
from ...milp.model import Expression, total
from .builder import EventModelBuilder
from .waiting import add_wait


def add_handovers(builder: EventModelBuilder) -> None:
    model, network = builder.model, builder.network
    pairs: dict[tuple[Option, Option], list[str]] = defaultdict(list)
    for (source, product), sinks in network.sinks.items():
        for sink in sinks:
            pairs[source, sink].append(product)
    handed: dict[tuple[Option, Option, str], Expression] = {}
    linked: dict[tuple[Option, Option], Expression] = {}
    for (source, sink), products in pairs.items():
        link = linked[source, sink] = _link(builder, source, sink)
        for product in products:
            most = network.most_handed(source, sink, product)
            handed[source, sink, product] = model.variable("handed", most, derived=True, **sink.key, product=product)
            model.switch("linked", handed[source, sink, product], most, link, **sink.key, product=product)
        _synchronise(builder, source, sink, link, {product: handed[source, sink, product] for product in products})

    for (option, product), quantity in builder.taken.items():
        sources, bought = network.sources[option, product], builder.bought[option, product]
        key = option.key | {"product": product}
        received = [handed[source, option, product] for source in sources]
        model.require("taken", total([*received, *bought]) == quantity, **key)
        if isinstance(option, RunOption) and len(sources) > 1 and not bought:
            links = total(linked[source, option] for source in sources)
            model.require("fed", links >= builder.used[option], tightening=True, **key)
    for (option, product), quantity in builder.given.items():
        sinks, key = network.sinks[option, product], option.key | {"product": product}
        model.require("given", total(handed[option, sink, product] for sink in sinks) == quantity, **key)
        if isinstance(option, RunOption) and len(sinks) > 1:
            links = total(linked[option, sink] for sink in sinks)
            model.require("cleared", links >= builder.used[option], tightening=True, **key)


def _link(builder: EventModelBuilder, source: Option, sink: Option) -> Expression:
    """Returns the binary that links two options. Where one cannot do without the other, its own binary serves."""
    network = builder.network
    givers = [
        [*network.sources[sink, product], *network.offers[sink.site, product]] == [source] for product in sink.takes
    ]
    takers = [network.sinks[source, product] == [sink] for product in source.gives]
    if any(givers) if isinstance(sink, RunOption) else all(givers):
        link = builder.used[sink]
    elif any(takers) if isinstance(source, RunOption) else all(takers):
        link = builder.used[source]
    else:
        link = builder.binary("linked", Stage.PRODUCTION, sink)
    for option in (source, sink):
        if link is not builder.used[option]:
            builder.model.require("link_ends", link <= builder.used[option], **option.key)
    return link


def _synchronise(
    builder: EventModelBuilder, source: Option, sink: Option, link: Expression, handed: dict[str, Expression]
) -> None:
    """Makes the sink begin as the source ends if they are linked, and otherwise leaves each free in its window."""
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
