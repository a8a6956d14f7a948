"""Runs the product beside plain CBC and HiGHS, and prints Markdown tables: python -m benchmarks.run [CASE ...]

Run it on an idle machine with two cores. The exit status is 1 if a target is missed. The targets are in cases.py.
"""

from __future__ import annotations

import argparse
import os
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from scplan_xl.io.template import author_workbook

from . import results
from .cases import BENCHMARKS, GROWTH, kind_of
from .trial import PRODUCT, SOLVERS, Figures, measure


def _runs(name: str, who: list[str], time_limit: float, one_core: bool, folder: Path) -> Iterator[Figures]:
    benchmark = BENCHMARKS[name]
    book = benchmark.source if isinstance(benchmark.source, Path) else folder / f"{name}.xlsx"
    if callable(benchmark.source):
        book.write_bytes(author_workbook(benchmark.source()))
    if not book.exists():
        print(f"{name}: skipped, as {book} is absent", file=sys.stderr)
        return
    run = partial(measure, name, book, benchmark.objective, time_limit, one_core)
    if PRODUCT in who:
        yield run(PRODUCT)
    with ThreadPoolExecutor(1 if one_core else len(SOLVERS)) as pool:  # each uses one core
        yield from pool.map(run, [by for by in who if by != PRODUCT])


def _measure(names: list[str], arguments: argparse.Namespace, path: Path, folder: Path) -> None:
    known = results.read(path, names) if arguments.resume else []
    done = {(run.case, run.by, run.one_core, run.time_limit) for run in known}
    for name in names:
        limit = arguments.time_limit or BENCHMARKS[name].time_limit
        who = [PRODUCT] if arguments.only != "baseline" else []
        who += SOLVERS if arguments.only != "product" and kind_of(name) != GROWTH else ()
        if who := [by for by in who if (name, by, arguments.one_core, limit) not in done]:
            for run in _runs(name, who, limit, arguments.one_core, folder):
                results.append(path, run)
                print(f"{name} by {run.by}: {run.objective} after {run.seconds:.1f} s", file=sys.stderr, flush=True)


def _arguments(words: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benchmarks.run", description=__doc__)
    kinds = dict.fromkeys(map(kind_of, BENCHMARKS))
    cases = f"of {', '.join(kinds)}; by default all. Name one seed or size like goods-2 or {GROWTH}-600"
    parser.add_argument("cases", nargs="*", metavar="CASE", help=cases)
    parser.add_argument("--only", choices=("product", "baseline"))
    parser.add_argument("--one-core", action="store_true", help="pin each run to one core; the target is then a plan")
    parser.add_argument("--time-limit", type=float, metavar="SECONDS", help="for every case; no targets then apply")
    parser.add_argument("--results", type=Path, metavar="FILE", help="a JSON-lines file to append to and print from")
    parser.add_argument("--resume", action="store_true", help="skip the runs that the file already holds")
    parser.add_argument("--print", action="store_true", help="run nothing, and print what the file holds")
    arguments = parser.parse_args(words)
    if unknown := set(arguments.cases) - BENCHMARKS.keys() - kinds.keys():
        parser.error(f"no case is called {', '.join(sorted(unknown))}")
    if (arguments.print or arguments.resume) and not arguments.results:
        parser.error("--print and --resume need --results")
    if arguments.time_limit is not None and not arguments.time_limit > 0:
        parser.error("--time-limit must be above 0")
    if arguments.one_core and not hasattr(os, "sched_setaffinity"):
        parser.error("--one-core needs Linux")
    return arguments


def main(words: list[str] | None = None) -> str | None:
    arguments = _arguments(words)
    names = [name for name in BENCHMARKS if not arguments.cases or {name, kind_of(name)} & {*arguments.cases}]
    with tempfile.TemporaryDirectory() as folder:
        path = arguments.results or Path(folder, "results.jsonl")
        path.touch()
        if not arguments.print:
            _measure(names, arguments, path, Path(folder))
        runs = results.read(path, names)
    print("\n".join(results.tables(runs)))
    missed = ", ".join(results.misses(runs))
    return f"Missed: {missed}." if missed else None


if __name__ == "__main__":
    sys.exit(main())
