"""Plans workbooks with their own settings and prints a Markdown table: python -m benchmarks.run [NAME ...]

Run it on an idle machine. The exit status is 1 if a target is missed.
"""

from __future__ import annotations

import math
import sys
import tempfile
import time
from pathlib import Path

import scplan_xl

_ROOT = Path(__file__).parent.parent
_OUTSIDE = _ROOT.parent / "shared" / "cases"
_NAMES = ("chemicals", "chemicals_small", "trigeiro12x15", "trigeiro24x30", "pigment15a", "pigment100")
BOOKS = {"demo": _ROOT / "templates" / "chemicals.xlsx"} | {name: _OUTSIDE / f"{name}.xlsx" for name in _NAMES}
# The least objective, and the most seconds from reading to saving.
TARGETS = {"demo": (-math.inf, 22.0), "chemicals": (18e6, 60.0)}


def _figure(number: float | None, spec: str) -> str:
    return "none" if number is None else format(number, spec)


def measure(name: str) -> bool:
    """Prints one row. False if it misses its target."""
    began = time.monotonic()
    found: list[float] = []

    def watch(progress: scplan_xl.Progress) -> None:
        if progress.objective is not None:
            found.append(time.monotonic() - began)

    result = scplan_xl.optimize(BOOKS[name], on_progress=watch)
    with tempfile.TemporaryDirectory() as folder:
        result.save(Path(folder, "Plan.xlsx"))
    seconds = time.monotonic() - began
    cells = (
        _figure(min(found, default=None), ".1f"),
        _figure(result.objective, ",.0f"),
        _figure(result.bound, ",.0f"),
        _figure(result.gap, ".2%"),
        f"{seconds:.1f}",
    )
    print(f"| {name} | {' | '.join(cells)} |", flush=True)
    least, longest = TARGETS.get(name, (-math.inf, math.inf))
    return result.objective is not None and result.objective >= least and seconds <= longest


def main(names: list[str]) -> str | None:
    if unknown := set(names) - BOOKS.keys():
        return f"No benchmark is called {', '.join(sorted(unknown))}. Use {', '.join(BOOKS)}."
    print("| Workbook | First plan (s) | Objective | Bound | Gap | Total (s) |\n|---|--:|--:|--:|--:|--:|")
    missed = [name for name in names or BOOKS if BOOKS[name].exists() and not measure(name)]
    return f"Missed the target: {', '.join(missed)}." if missed else None


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
