"""Builds and cross-checks tanks and shared stores."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from ...data.rows import Findings, Row, Tables
from ..production.records import Line
from ..stock.records import StockRule
from .records import Store


def build_stores(tables: Tables, findings: Findings) -> dict[tuple[str, str], Store]:
    grouped: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in tables["Storage"]:
        grouped[row["Site"], row["Store"]].append(row)
    stores = {}
    for (site, name), rows in grouped.items():
        first = next((row for row in rows if "Kind" in row), rows[0])
        kind = first.get("Kind", "tank")
        for row in rows:
            if row.get("Kind", "tank") != kind and "Kind" not in row.unreadable:
                message = f"{name} is of Kind {kind} in row {first.number}. Give all its rows the same Kind."
                findings.error(row.problem("Kind", message))
        by_product = {row["Product"]: row for row in rows}
        capacity = {product: row["Capacity"] for product, row in by_product.items()}
        fixed_cost, line = (_for_whole_store(rows, column, findings) for column in ("Fixed cost", "Line"))
        stores[site, name] = Store(site, name, kind, capacity, fixed_cost or 0.0, line, by_product, row=first)
    return stores


def _for_whole_store(rows: list[Row], column: str, findings: Findings) -> Any:
    """Returns the store's value in a column, or None, and reports rows that disagree on it."""
    filled = [row for row in rows if column in row]
    for row in filled[1:]:
        if row[column] != filled[0][column]:
            message = f"{column} holds for the whole store, and {filled[0].cell(column)} differs. Fill in only one."
            findings.error(row.problem(column, message))
    return filled[0][column] if filled else None


def check_stores(
    stores: Mapping[tuple[str, str], Store],
    stock: Mapping[tuple[str, str], StockRule],
    lines: Mapping[str, Line],
    findings: Findings,
) -> None:
    """Reports stores whose products differ in Time scale, and tanks that cannot double as their Line."""
    for store in stores.values():
        scales = {stock[store.site, product].scale for product in store.capacity}
        line = lines.get(store.line or "")
        if len(scales) > 1:
            column, message = "Store", f"The products of {store.name} need one Time scale in Stock. Give them the same."
        elif line is None:
            continue
        elif line.kind != "batch" or line.units != 1 or line.site != store.site:
            column, message = "Line", f"{line.name} is not a batch line of one unit at {store.site}. Name one that is."
        elif store.kind != "tank":
            column, message = "Line", "A vessel that also runs tasks holds one product at a time. Set Kind to tank."
        elif scales != {line.scale}:
            column, message = "Line", f"{line.name} and the Stock of this tank's products need the same Time scale."
        else:
            continue
        findings.error(store.row.problem(column, message))
