"""Tells Why short how supply can stand in the way of a delivery."""

from __future__ import annotations

from collections.abc import Iterator

from ...analysis.sensitivity.causes import BlockingDecision, Cause, cleared
from ...analysis.sensitivity.network import Network
from ...analysis.source import Place
from ...data.limits import SUPPLY
from ...report.words import during


def no_order(blocking: BlockingDecision) -> Cause | None:
    _, _, site, products = blocking.decision
    cells = blocking.cells("Supply", "Min order", "Order cost", Site=site, Product=products)
    says = f"no further order of {products[0]} is placed at {site}{blocking.when}"
    return blocking.cause(SUPPLY, says, f"no least order or order cost for {products[0]} at {site}", cells)


def not_on_offer(network: Network, site: str, product: str, period: int) -> Iterator[Cause]:
    when, subject = during(network.case, period), f"supply of {product} at {site}"
    arriving = [offer for offer in network.offers[site, product] if offer.arrives == period]
    for offer in (offer for offer in arriving if not network.case.supply_limit(offer)):
        cells = network.cells("Supply", "Max", offer.period, Site=site, Product=product, Supplier=offer.supplier)
        says = f"no {product} is on offer at {site} {during(network.case, offer.period)}"
        yield Cause(SUPPLY, says, Place.of(offer.row, "Max"), f"more {subject}", network.raised(cells), subject=subject)
    for column, says in (("Lead time", "cannot arrive"), ("Calendar", "cannot be bought")) if not arriving else ():
        if cells := [cell for cell in network.source.cells("Supply", column, Site=site, Product=product) if cell.value]:
            says = f"{product} {says} at {site} {when} because of its {column}"
            yield Cause(SUPPLY, says, cells[0].place, f"no {column} for {product}", cleared(cells), subject=subject)
