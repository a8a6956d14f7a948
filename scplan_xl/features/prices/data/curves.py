"""Finds and checks the demand curve of a row: from its Slope, its Elasticity or Price points."""

from __future__ import annotations

import math
from collections import defaultdict
from itertools import pairwise, product

from ....data.rows import Findings, Row
from ..records import Curve, Elastic, Polyline

# Demand that varies more than this over the range of prices is a typing error, and beyond what solvers can represent.
_WIDEST_SWING = 1e6


class Curves:
    """Finds the demand curves of rows, and tracks which Price points they use."""

    def __init__(self, points: list[Row], findings: Findings) -> None:
        self._findings = findings
        self._tables: dict[tuple[str | None, ...], list[Row]] = defaultdict(list)
        for row in sorted(points, key=lambda row: row["Price"]):
            self._tables[tuple(map(row.get, ("Site", "Product", "Customer", "Period")))].append(row)
        self._unused = dict(self._tables)
        for table in self._tables.values():
            for cheaper, row in pairwise(table):
                if row["Share"] > cheaper["Share"]:
                    message = (
                        f"Share is {row['Share']:g}, more than at the lower price in row {cheaper.number}. "
                        "Demand cannot rise with the price. Correct one of them."
                    )
                    findings.error(row.problem("Share", message))

    def of(self, row: Row) -> Curve | None:
        """Returns the row's curve, or None if its price is given, its Quantity is 0 or its cells are wrong."""
        quantity = row["Quantity"]
        if row.get("Slope") and row.get("Elasticity"):
            message = "Slope is filled in too, but demand can follow only one curve. Clear one of them."
            self._findings.error(row.problem("Elasticity", message))
        if row.get("Slope"):
            return Polyline((0.0, quantity / row["Slope"]), (quantity, 0.0)) if quantity else None
        if row.get("Elasticity"):
            return self._elastic(row) if quantity else None
        for customer, period in product((row.get("Customer"), None), (row["Period"], None)) if self._tables else ():
            if table := self._tables.get(key := (row["Site"], row["Product"], customer, period)):
                self._unused.pop(key, None)
                prices, shares = zip(*((point["Price"], point["Share"]) for point in table), strict=True)
                return Polyline(prices, tuple(quantity * share for share in shares)) if quantity else None
        return None

    def _elastic(self, row: Row) -> Elastic | None:
        missing = [name for name in ("Price", "Lowest price", "Highest price") if not row.get(name)]
        for name in missing:
            if name not in row.unreadable:
                why = "at which Quantity is wanted" if name == "Price" else "as demand then has no end of its own"
                message = f"Elasticity needs a {name} above 0, {why}. Fill in {name}."
                self._findings.error(row.problem(name if name in row.columns else "Elasticity", message))
        if missing:
            return None
        prices = [row[name] for name in ("Price", "Lowest price", "Highest price")]
        if row["Elasticity"] * math.log(max(prices) / min(prices)) > math.log(_WIDEST_SWING):
            message = (
                f"With this Elasticity, demand at a price of {min(prices):g} is over a million times that at "
                f"{max(prices):g}. Check it, or bring Lowest price and Highest price closer to Price."
            )
            self._findings.error(row.problem("Elasticity", message))
            return None
        return Elastic(row["Quantity"], row["Price"], row["Elasticity"])

    def warn_of_unused(self) -> None:
        message = "No row of Demand uses these points: none matches them, or it has a Slope or Elasticity of its own."
        for table in self._unused.values():
            self._findings.warn(table[0].problem("Product", f"{message} Check Demand."))


def price_range(row: Row, curve: Curve) -> tuple[float, float]:
    """Returns the lowest and highest price that the row's limits and Price points allow. A Slope sets no limit."""
    lowest, highest = row.get("Lowest price", 0.0), row.get("Highest price", math.inf)
    if curve.kinks and not row.get("Slope"):
        return max(lowest, curve.kinks[0]), min(highest, curve.kinks[-1])
    return lowest, highest
