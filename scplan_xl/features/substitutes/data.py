"""Builds and cross-checks the input for substitutes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from functools import cache

from ...data.rows import Findings, Tables
from .records import Substitute

SubstitutesFor = Callable[[str, str | None], tuple[Substitute, ...]]


def build_substitutes(tables: Tables, findings: Findings) -> SubstitutesFor:
    """Returns a lookup of substitutes by wanted product and customer. A customer's own row replaces a general one."""
    offers: dict[tuple[str, str | None], dict[str, Substitute]] = defaultdict(dict)
    orders = (*tables["Demand"], *tables["Backlog"])
    wanted = {(row["Product"], customer) for row in orders for customer in (None, row.get("Customer"))}
    for row in tables["Substitutes"]:
        key, other = (row["Product"], row.get("Customer")), row["Substitute"]
        if other == row["Product"]:
            findings.error(row.problem("Substitute", f"{other} cannot stand in for itself. Name another product."))
        elif key not in wanted:
            message = f"{row.get('Customer', 'Nobody')} {'never asks' if key[1] else 'asks'} for {row['Product']}"
            findings.warn(row.problem("Product", f"{message}, so this row has no effect. Check Demand."))
        else:
            offers[key][other] = Substitute(other, row.get("Quantity", 1.0), row.get("Penalty", 0.0), row=row)
    return cache(lambda product, customer: tuple((offers[product, None] | offers[product, customer]).values()))
