"""Builds and cross-checks the input for substitutes."""

from __future__ import annotations

from collections import defaultdict

from ...data.rows import Findings, Tables
from .records import Substitute


def substitutes_for(tables: Tables, findings: Findings) -> dict[tuple[str, str | None], dict[str, Substitute]]:
    """By wanted product and customer, then by substitute."""
    offers: dict[tuple[str, str | None], dict[str, Substitute]] = defaultdict(dict)
    wanted = {(row["Product"], customer) for row in tables["Demand"] for customer in (None, row.get("Customer"))}
    for row in tables["Substitutes"]:
        key, other = (row["Product"], row.get("Customer")), row["Substitute"]
        if other == row["Product"]:
            findings.error(row.problem("Substitute", f"{other} cannot stand in for itself. Name another product."))
        elif key not in wanted:
            message = f"{row.get('Customer', 'Nobody')} {'never asks' if key[1] else 'asks'} for {row['Product']}"
            findings.warn(row.problem("Product", f"{message}, so this row has no effect. Check Demand."))
        else:
            offers[key][other] = Substitute(other, row.get("Quantity", 1.0), row.get("Penalty", 0.0), row=row)
    return offers
