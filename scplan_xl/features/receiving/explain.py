"""Tells Why short how a market's delivery times can stand in the way of a delivery."""

from __future__ import annotations

from collections.abc import Iterator

from ...analysis.sensitivity.causes import Cause, cleared
from ...analysis.sensitivity.network import Network
from ...data.limits import MARKET
from ...report.words import during
from ..demand.records import Demand


def market_closed(network: Network, demand: Demand) -> Iterator[Cause]:
    if network.case.receiving.closed(demand, demand.period):
        cells = network.source.cells("Delivery times", "Calendar", Site=demand.site, Customer=demand.customer)
        cells = cells or network.source.cells("Delivery times", "Time scale", Site=demand.site)
        says = f"{demand.site} takes no delivery {during(network.case, demand.period)}"
        lifted, subject = f"deliveries at any time at {demand.site}", f"delivery times at {demand.site}"
        yield Cause(MARKET, says, cells[0].place, lifted, cleared(cells), subject=subject)
