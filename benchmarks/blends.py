"""Plans the `blends` example with CBC and prints a Markdown table: python -m benchmarks.blends

Run it on an idle machine with two cores. The exit status is 1 if the target is missed.
"""

from __future__ import annotations

import sys
import tempfile
import time
from pathlib import Path

import scplan_xl
from scplan_xl.io.template import author_workbook
from tools import blends

SECONDS, GAP = 120, 0.02


def main() -> str | None:
    """Profit counts all closing stock. The net gap leaves the opening stock's worth out, as the paper does."""
    opening = blends.opening_value()
    standings: list[tuple[float, float, float]] = []

    def watch(progress: scplan_xl.Progress) -> None:
        if progress.objective is not None and progress.bound is not None:
            standings.append((time.monotonic() - began, progress.objective, progress.bound))

    with tempfile.TemporaryDirectory() as folder:
        book = Path(folder, "Blends.xlsx")
        book.write_bytes(author_workbook(blends.tables()))
        began = time.monotonic()
        result = scplan_xl.optimize(book, solver="cbc", time_limit=SECONDS, on_progress=watch)
        result.save(Path(folder, "Plan.xlsx"))
    if result.objective is None or result.bound is None:
        return "Missed the target: there is no plan."
    standings.append((time.monotonic() - began, result.objective, result.bound))

    reached = next((row for row in standings if row[2] - row[1] <= GAP * (row[1] - opening)), None)
    print("| Moment | Seconds | Profit | Bound | Gap | Net gap |\n|---|--:|--:|--:|--:|--:|")
    for moment, row in (("First plan", standings[0]), (f"Net gap of {GAP:.0%}", reached), ("Saved", standings[-1])):
        if row:
            seconds, profit, bound = row
            gaps = f"{(bound - profit) / profit:.2%} | {(bound - profit) / (profit - opening):.2%}"
            print(f"| {moment} | {seconds:.1f} | {profit:,.0f} | {bound:,.0f} | {gaps} |")
    return None if reached and reached[0] <= SECONDS else f"Missed the target: a net gap of {GAP:.0%} in {SECONDS} s."


if __name__ == "__main__":
    sys.exit(main())
