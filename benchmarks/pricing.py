"""The `pricing` example under both conventions, as a Markdown table: python -m benchmarks.pricing [VARIANT ...]

The target is a proven gap of 1% in 60 s for `example`. The variant `unlimited` has no limit on any price, like the
thesis, and no target. Run it on an idle machine. The exit status is 1 if the target is missed.
"""

from __future__ import annotations

import sys
import tempfile
import time
from pathlib import Path

import scplan_xl
from scplan_xl.io.template import InputTable, author_workbook
from tools import pricing

_GAP, _SECONDS = 0.01, 60.0
_CLEARED = {"example": (), "unlimited": ("Lowest price", "Highest price", "Price held", "Max price step")}


def _workbook(variant: str, fixed_at: str) -> bytes:
    tables = pricing.tables()
    headers, rows = tables["Demand"]
    kept = [place for place, header in enumerate(headers) if header not in _CLEARED[variant]]
    tables["Demand"] = InputTable([headers[place] for place in kept], [[row[place] for place in kept] for row in rows])
    headers, rows = tables["Settings"]
    settings = {row[0]: row[1] for row in rows} | {"Price fixed at": fixed_at}
    tables["Settings"] = InputTable(headers, list(settings.items()))
    return author_workbook(tables)


def measure(variant: str, fixed_at: str) -> bool:
    """Prints one row. False if it misses the target."""
    with tempfile.TemporaryDirectory() as folder:
        book = Path(folder, "Pricing.xlsx")
        book.write_bytes(_workbook(variant, fixed_at))
        steps: list[scplan_xl.Progress] = []
        began = time.monotonic()
        result = scplan_xl.optimize(book, gap=_GAP, time_limit=_SECONDS, on_progress=steps.append)
        result.save(book)
        seconds = time.monotonic() - began
    first = next((step.seconds for step in steps if step.objective is not None), None)
    proven = next((step.seconds for step in steps if step.gap is not None and step.gap <= _GAP), None)
    figures = zip(
        (first, proven, result.objective, result.bound, result.gap, seconds),
        (".1f", ".1f", ",.0f", ",.0f", ".2%", ".1f"),
        strict=True,
    )
    cells = " | ".join("none" if number is None else format(number, spec) for number, spec in figures)
    print(f"| {variant} | {fixed_at} | {cells} |", flush=True)
    return variant != "example" or (result.status == "optimal" and seconds <= _SECONDS)


def main(variants: list[str]) -> str | None:
    if unknown := set(variants) - _CLEARED.keys():
        return f"No variant is called {', '.join(sorted(unknown))}. Use {', '.join(_CLEARED)}."
    print("| Variant | Price fixed at | First plan (s) | Within 1% (s) | Objective | Bound | Gap | Total (s) |")
    print("|---|---|--:|--:|--:|--:|--:|--:|")
    met = [measure(variant, fixed_at) for variant in variants or _CLEARED for fixed_at in ("order", "delivery")]
    return None if all(met) else "Missed the target."


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
