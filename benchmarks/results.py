"""Keeps measured runs in a JSON-lines file, and prints them as Markdown tables."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from dataclasses import asdict
from pathlib import Path

from .cases import BENCHMARKS, GROWTH, kind_of
from .trial import PRODUCT, SOLVERS, Figures

_COLUMNS: dict[str, Callable[[Figures], str]] = {
    "Case": lambda run: run.case,
    "Products": lambda run: f"{int(run.case.partition('-')[2]):,}",
    "By": lambda run: (run.by if run.by == PRODUCT else f"plain {run.by}") + " (crashed)" * run.crashed,
    "Limit (s)": lambda run: f"{run.time_limit:g}",
    "First plan (s)": lambda run: _figure(run.first_plan, ".1f"),
    "At 10 s": lambda run: _figure(run.at_10),
    "At 60 s": lambda run: _figure(run.at_60),
    "Objective": lambda run: _figure(run.objective),
    "Bound": lambda run: _figure(run.bound),
    "Gap": lambda run: _figure(run.gap, ".2%"),
    "Total (s)": lambda run: _figure(run.seconds, ".1f"),
    "Reading (s)": lambda run: _figure(run.reading, ".1f"),
    "Saving (s)": lambda run: _figure(run.saving, ".1f"),
    "Memory (MB)": lambda run: _figure(run.megabytes),
    "First found by": lambda run: run.first_found_by,
    "Best found by": lambda run: run.found_by,
}
_WORDS = ("Case", "By", "First found by", "Best found by")


def append(path: Path, run: Figures) -> None:
    with path.open("a", encoding="utf-8") as file:
        print(json.dumps(asdict(run)), file=file)


def read(path: Path, names: list[str]) -> list[Figures]:
    """Returns the runs of these cases, in their order. A later run replaces one with the same settings."""
    runs = (Figures(**json.loads(line)) for line in path.read_text(encoding="utf-8").splitlines() if line.strip())
    latest = {(run.case, run.by, run.one_core, run.time_limit): run for run in runs if run.case in names}
    order = (PRODUCT, *SOLVERS)
    return sorted(latest.values(), key=lambda run: (names.index(run.case), run.time_limit, order.index(run.by)))


def tables(runs: list[Figures]) -> Iterator[str]:
    """Yields the lines of a table of cases and one of growth, for all cores and for one."""
    for one_core in (False, True):
        for growth, title, left_out in ((False, "Plans and bounds", {"Products"}), (True, "Growth", {"Case", "By"})):
            if rows := [run for run in runs if run.one_core == one_core and (kind_of(run.case) == GROWTH) == growth]:
                columns = [column for column in _COLUMNS if column not in left_out]
                yield f"### {title}{' on one core' * one_core}\n"
                yield f"| {' | '.join(columns)} |"
                yield f"|{'|'.join('---' if column in _WORDS else '--:' for column in columns)}|"
                yield from (f"| {' | '.join(_COLUMNS[column](run) for column in columns)} |" for run in rows)
                yield ""


def misses(runs: list[Figures]) -> Iterator[str]:
    for own in (run for run in runs if run.by == PRODUCT):
        alike = (run for run in runs if (run.case, run.time_limit) == (own.case, own.time_limit))
        baselines = [run for run in alike if run.by != PRODUCT]
        yield from (f"{own.case} ({target})" for target in BENCHMARKS[own.case].misses(own, baselines))


def _figure(number: float | None, spec: str = ",.0f") -> str:
    return "none" if number is None else format(number, spec)
