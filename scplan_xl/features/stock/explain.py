"""Tells Why short how a lack of opening stock can stand in the way of a delivery."""

from __future__ import annotations

from collections.abc import Iterator

from ...analysis.sensitivity.causes import Cause
from ...analysis.sensitivity.network import Network
from ...data.limits import STOCK


def used_up(network: Network, site: str, product: str) -> Iterator[Cause]:
    sources = ("Stock", "Initial", "opening stock"), ("In transit", "Quantity", "delivery under way")
    for sheet, column, what in sources:
        cells = network.source.cells(sheet, column, Site=site, Product=product)
        for cell in [cell for cell in cells if cell.value > 0][:1]:
            subject = f"{what} of {product} at {site}"
            says, changes = f"the {subject} is used up, and no more can get there in time", (cell.to(1.1 * cell.value),)
            yield Cause(STOCK, says, cell.place, f"a tenth more {subject}", changes, subject=subject)
