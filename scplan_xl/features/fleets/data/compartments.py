"""Builds a fleet's compartments, and the mixes of products that may travel together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

from ....data.rows import Findings, Row
from ..records import Compartment, ProductMix

_Pairs = frozenset[frozenset[str]]
_MOST_MIXES = 200


def build_configurations(
    fleet: Row, rows: list[Row], products: Sequence[str], findings: Findings
) -> dict[str | None, tuple[Compartment, ...]]:
    known = "Capacity" in fleet or "Capacity" in fleet.unreadable
    if not rows:
        if not known:
            message = "Capacity is blank. Fill it in, or list what this fleet carries in Compartments."
            findings.error(fleet.problem("Capacity", message))
        return {None: (Compartment(None, "shared", dict.fromkeys(products, fleet.get("Capacity", 0.0))),)}
    blank = [row for row in rows if "Capacity" not in row]
    if "Capacity" in fleet and not blank:
        message = f"All rows of {fleet['Fleet']} in Compartments have their own Capacity. Clear this cell, or theirs."
        findings.error(fleet.problem("Capacity", message))
    for row in blank:
        if not known and "Capacity" not in row.unreadable:
            findings.error(row.problem("Capacity", "Capacity is blank, here and in Fleets. Fill in one of them."))

    configurations = {}
    for name in dict.fromkeys(row["Configuration"] for row in rows if "Configuration" in row) or (None,):
        by_compartment: dict[str | None, list[Row]] = defaultdict(list)
        # The configuration's own rows come last, so that they override.
        for row in sorted(rows, key=lambda row: "Configuration" in row):
            if row.get("Configuration") in (None, name):
                by_compartment[row.get("Compartment")].append(row)
        if None in by_compartment and len(by_compartment) > 1:
            message = f"Other rows of {fleet['Fleet']} name their Compartment. Name this one too."
            findings.error(by_compartment[None][0].problem("Compartment", message))
        configurations[name] = tuple(_compartment(fleet, own, products, findings) for own in by_compartment.values())
    return configurations


def _compartment(fleet: Row, rows: list[Row], products: Sequence[str], findings: Findings) -> Compartment:
    first = next((row for row in rows if "Kind" in row), rows[0])
    kind = first.get("Kind", "shared")
    for row in rows:
        if row.get("Kind", kind) != kind:
            message = f"This compartment is of Kind {kind} in row {first.number}. Give all its rows the same Kind."
            findings.error(row.problem("Kind", message))
    given = {row.get("Product"): row.get("Capacity", fleet.get("Capacity", 0.0)) for row in rows}
    capacity = {product: most for product in products if (most := given.get(product, given.get(None)))}
    return Compartment(first.get("Compartment"), kind, capacity)


def incompatible_pairs(fleet: str, rows: list[Row], findings: Findings) -> _Pairs:
    for row in rows:
        if row["Product"] in row["With"]:
            findings.error(row.problem("With", f"{row['Product']} cannot be kept from itself. Name other products."))
    own = (row for row in rows if fleet in row.get("Fleet", (fleet,)))
    return frozenset(frozenset((row["Product"], other)) for row in own for other in row["With"])


def build_mixes(
    fleet: Row, configurations: Mapping[str | None, Sequence[Compartment]], incompatible: _Pairs, findings: Findings
) -> tuple[ProductMix, ...]:
    mixes = (
        ProductMix(name, group)
        for name, compartments in configurations.items()
        for group in _groups({product for space in compartments for product in space.capacity}, incompatible)
        if group
    )
    found = tuple(islice(mixes, _MOST_MIXES + 1))
    if len(found) > _MOST_MIXES:
        message = (
            f"Its configurations and Incompatible allow more than {_MOST_MIXES} ways to load a vehicle, which is the "
            "limit. In Compartments, list only the products that this fleet carries, or split it into several."
        )
        findings.error(fleet.problem("Fleet", message))
    return found


def _groups(products: set[str], incompatible: _Pairs) -> Iterator[frozenset[str]]:
    """Yields each maximal set of compatible products, by the Bron-Kerbosch algorithm."""
    conflicts: dict[str, set[str]] = defaultdict(set)
    for pair in incompatible:
        for product in pair if pair <= products else ():
            conflicts[product] |= pair

    waiting: list[tuple[frozenset[str], set[str], set[str]]] = [
        (frozenset(products - conflicts.keys()), set(conflicts), set())
    ]
    while waiting:
        group, open_to, passed = waiting.pop()
        if not open_to | passed:
            yield group
            continue
        pivot = min(sorted(open_to | passed), key=lambda product: len(open_to & conflicts[product]))
        for product in sorted(open_to & conflicts[pivot]):
            waiting.append((group | {product}, open_to - conflicts[product], passed - conflicts[product]))
            open_to, passed = open_to - {product}, passed | {product}
