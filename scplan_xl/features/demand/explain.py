"""Tells Why short how a customer's rules on origin can stand in the way of a delivery."""

from __future__ import annotations

from collections.abc import Iterator

from ...analysis.sensitivity.causes import BlockingDecision, Cause, cleared
from ...analysis.sensitivity.network import Network
from ...data.limits import ORIGIN
from ...report.words import listed
from .records import Demand


def other_origin(blocking: BlockingDecision) -> Cause | None:
    case, decision, own = blocking.case, blocking.decision, blocking.demand
    rows = (row for row in (own, *case.demand) if (row.site, row.product) == (decision.owner, decision.products[0]))
    customer = next(row.customer for row in rows if case.customer(row.customer).single_origin)
    says = f"{customer} takes {decision.products[0]} from a single origin, and the spare goods are of another"
    cells = blocking.cells("Customers", "Single origin", Customer=customer)
    return blocking.cause(ORIGIN, says, f"any mix of origins for {customer}", cells, decisive=True)


def refused_origins(network: Network, demand: Demand) -> Iterator[Cause]:
    accepted = network.case.customer(demand.customer).origins
    origins = {origin for product in demand.goods for origin in network.reach.origins(demand.site, product)}
    if not accepted or origins <= accepted:
        return
    for cell in network.source.cells("Customers", "Origins", Customer=demand.customer)[:1]:
        says = f"{demand.customer} accepts only goods from {listed(sorted(accepted))}"
        lifted = f"any origin for {demand.customer}"
        yield Cause(ORIGIN, says, cell.place, lifted, cleared([cell]), subject=f"origins of {demand.customer}")
