"""Tells Why short how a by-product can stand in the way of a delivery."""

from __future__ import annotations

from collections.abc import Iterator

from ...analysis.sensitivity.causes import Cause
from ...analysis.sensitivity.network import NO_ROUTE, Network


def by_product_stuck(network: Network, site: str, product: str, period: int) -> Iterator[Cause]:
    for name in (name for name, share in network.inputs.get((site, product), {}).items() if share < 0):
        if not network.reach.has_outlet(site, name):
            cell = network.source.cells("Recipes", "Input", Product=product, Input=name)[0].place
            yield Cause(NO_ROUTE, f"the by-product {name} has nowhere to go at {site}", cell, subject=name)
