"""Builds a relaxation in which all origins are pooled. It is far smaller, and its optimum bounds that of the case.

A customer's Origins still cost their freight. Over the whole horizon, for each product and set of origins:

    what such customers get at a site ≤ what is routed to it − what is routed on,    unless those origins enter there
    Σ sets of origins routed from one site to another ≤ all of the product that is shipped between them
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

from ...data.case import Case
from ...data.reach import entries
from ...milp.expressions import Variable
from ...milp.model import Expression, total
from ..formulation import Formulation
from .builder import ModelBuilder
from .formulate import formulate

_SitePair = tuple[str, str]


def formulate_pooled(case: Case, give_up: Callable[[], bool]) -> Formulation | None:
    any_origin = {
        name: replace(rules, origins=frozenset(), single_origin=False) for name, rules in case.customers.items()
    }
    return formulate(replace(case, customers=any_origin), give_up, extras=[lambda builder: _add_routes(builder, case)])


def _add_routes(builder: ModelBuilder, case: Case) -> None:
    model, shipped, entering = builder.model, _shipments(builder), set(entries(case))
    restricted: dict[tuple[str, frozenset[str]], dict[str, list[Expression]]] = defaultdict(lambda: defaultdict(list))
    for row, _, delivered in builder.deliveries:
        origins = case.customer(row.customer).origins
        if origins and not row.substitutes and row.product not in builder.big_m.timed_products:
            restricted[row.product, origins][row.site].append(delivered)
    routed: dict[tuple[str, _SitePair], list[Expression]] = defaultdict(list)
    for (product, origins), needed in restricted.items():
        for source, destination in shipped[product]:
            part = model.variable("routed", site=source, to=destination, product=product)
            routed[product, (source, destination)].append(part)
            needed[source].append(part)
            needed[destination].append(-part)
        for site, parts in needed.items():
            if not any((site, product, origin) in entering for origin in origins):
                model.require("routed", total(parts) <= 0, site=site, product=product)
    for (product, link), parts in routed.items():
        model.require("route", total(parts) <= total(shipped[product][link]), site=link[0], to=link[1], product=product)


def _shipments(builder: ModelBuilder) -> dict[str, dict[_SitePair, list[Expression]]]:
    """Returns, by product and pair of sites, the quantities that the ledger takes from one and adds to the other."""
    sources = {
        part.column: site
        for (site, _, _), going in builder.stock.going.items()
        for parts in going.values()
        for part in parts
        if type(part) is Variable
    }
    shipped: dict[str, dict[_SitePair, list[Expression]]] = defaultdict(lambda: defaultdict(list))
    for (site, product, _), coming in builder.stock.coming.items():
        for part in (part for parts in coming.values() for part in parts):
            if type(part) is Variable and sources.get(part.column, site) != site:
                shipped[product][sources[part.column], site].append(part)
    return shipped
