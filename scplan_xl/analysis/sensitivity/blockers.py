"""Finds structural blockers: what shuts goods out altogether, so that the model has no variable for them."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from ...data.case import Case
from ...data.limits import LANE, LINE, SUPPLY
from ...data.names import fold
from ...features.demand.records import Demand
from ...features.registry import DEMAND_BLOCKERS, GOODS_BLOCKERS, STOCK_BLOCKERS
from ...report.words import during
from ..infeasibility.relaxable import RelaxableCell, relaxable_cells
from ..source import CaseSource, CellChange, InputCell, Place
from .causes import Cause, cleared
from .network import NO_MINIMUM, NO_ROUTE, Goods, Network


class Blockers:
    def __init__(self, source: CaseSource, case: Case) -> None:
        self._source, self._case = source, case
        self.network = Network(source, case, self._loosest)
        self._known: dict[Goods, list[Cause]] = {}

    def around(self, demand: Demand, late: bool) -> list[Cause]:
        """Walks upstream from the demand and returns its blockers, the nearest first, or else "no route"."""
        case, network = self._case, self.network
        found = [cause for blockers in DEMAND_BLOCKERS for cause in blockers(network, demand)]
        periods = [demand.period] if late else case.delivery_periods(demand)
        walk = [(demand.site, product, period) for product in demand.goods for period in periods]
        seen = set(walk)
        for goods in walk:  # grows while it is walked
            if goods not in self._known:
                blocked = (cause for blockers in GOODS_BLOCKERS for cause in blockers(network, *goods))
                self._known[goods] = [*blocked, *self._unlisted(*goods)]
            found += self._known[goods]
            more = [before for before in dict.fromkeys(network.before(*goods)) if before not in seen]
            walk += more
            seen.update(more)
        pairs = dict.fromkeys(goods[:2] for goods in walk)
        found += [cause for pair in pairs for blockers in STOCK_BLOCKERS for cause in blockers(network, *pair)]
        unique: dict[object, Cause] = {}
        for cause in sorted(found, key=lambda cause: cause.lifted.startswith(NO_MINIMUM)):
            unique.setdefault(cause.place, cause)
        when = "" if case.settings.planner == "events" else f" {during(case, demand.period)}"
        says = f"nothing that is listed can bring more {demand.product} to {demand.site}{when}"
        no_route = Cause(NO_ROUTE, says, Place.of(demand.row, "Product"), subject="missing routes")
        return list(unique.values()) or list(self._zero_limits(walk)) or [no_route]

    @cached_property
    def _relaxable(self) -> dict[tuple[str, str, int], RelaxableCell]:
        found = relaxable_cells(self._source, self._case)
        return {(cell.limit.sheet, cell.limit.column, position): cell for cell in found for position in cell.positions}

    def _loosest(self, typed: InputCell) -> object:
        cell = self._relaxable.get((typed.sheet, typed.column, typed.position))
        return cell.loosest if cell else None

    def _zero_limits(self, walk: list[Goods]) -> Iterator[Cause]:
        """Yields the limits of 0 on these goods, which the sensitivity LP cannot ease by a share of their value."""
        sites, products = {fold(site) for site, _, _ in walk}, {fold(product) for _, product, _ in walk}
        for cell in dict.fromkeys(self._relaxable.values()):
            limit, row = cell.limit, cell.row
            named = ((row.get("Site"), sites), (row.get("Product"), products))
            if limit.valued and cell.value == 0 and all(name is None or fold(name) in known for name, known in named):
                changes = tuple(CellChange(limit.sheet, at, limit.column, cell.loosest) for at in cell.positions)
                says, lifted = f"{cell.label} {cell.words(limit.says, cell.value)}", f"{cell.label} raised"
                yield Cause(limit.valued.kind, says, cell.place, lifted, changes, subject=f"the 0 in {cell.label}")

    def _unlisted(self, site: str, product: str, period: int) -> Iterator[Cause]:
        """Yields a blocker for each sheet that has rows for these goods, but only for other periods."""
        lines = [name for name, line in self._case.lines.items() if line.site == site]
        for kind, sheet, verb, names in (
            (SUPPLY, "Supply", "is on offer at", {"Site": [site]}),
            (LINE, "Production", "can be made at", {"Line": lines}),
            (LANE, "Lanes", "can be sent to", {"To": [site]}),
        ):
            column = next(iter(names))
            cells = self._source.cells(sheet, "Period", Product=product, **names)
            if cells and not self.network.cells(sheet, column, period, Product=product, **names):
                says = f"{product} {verb} {site} only in other periods, and not {during(self._case, period)}"
                lifted, subject = f"{cells[0].place} cleared", f"periods of {sheet} at {site}"
                yield Cause(kind, says, cells[0].place, lifted, cleared(cells[:1]), subject=subject)
