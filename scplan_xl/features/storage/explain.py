"""Tells Why short how tanks and stores can stand in the way of a delivery."""

from __future__ import annotations

from dataclasses import replace

from ...analysis.sensitivity.causes import BlockingDecision, Cause
from ...data.limits import TANK
from ...report.words import listed


def tank_taken(blocking: BlockingDecision) -> Cause | None:
    _, period, site, (product,) = blocking.decision
    stores = [store for store in blocking.case.stores.values() if store.site == site and product in store.capacity]
    tanks = [store for store in stores if store.kind == "tank"]
    tank = max(tanks, key=lambda store: (len(store.capacity) > 1 or bool(store.line), store.capacity[product]))
    cell = blocking.source.cells("Storage", "Store", Site=site, Store=tank.name, Product=product)[0]
    taken = "runs a batch" if tank.line else "holds other goods" if len(tank.capacity) > 1 else "holds another origin"
    says = f"{tank.name} at {site} {taken}{blocking.when}, so it cannot take this {product}"
    names = {"Site": site, "Store": f"{tank.name} for {product}", "Product": product}
    twin = replace(cell.row, values=names | {"Capacity": tank.capacity[product]})
    lifted, subject = f"another such tank for {product} at {site}", f"{tank.name} at {site}"
    return Cause(TANK, says, cell.place, lifted, (), site, period, tank=twin, decisive=True, subject=subject)


def store_unused(blocking: BlockingDecision) -> Cause | None:
    _, _, site, products = blocking.decision
    cells = blocking.cells("Storage", "Fixed cost", Site=site, Product=products)
    says = f"a store for {listed(products)} at {site} is not used, which saves its Fixed cost"
    return blocking.cause(TANK, says, f"no Fixed cost for stores at {site}", cells)
