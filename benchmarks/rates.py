"""The `rates` planner against fixed steps, as a Markdown table: python -m benchmarks.rates [SOLVER ...] [SHOP ...]

A shop is rates_20x8, a seed for another of that size, or large. Without arguments: rates_20x8 on both solvers.
The word `procedures` compares the paper's procedures with each other instead.
Run it on an idle machine. The exit status is 1 if a target is missed.
"""

from __future__ import annotations

import itertools
import random
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from scplan_xl.data.build import with_flags
from scplan_xl.data.case import Case
from scplan_xl.io.load import build_case
from scplan_xl.io.xlsx.read import read_file, read_grids
from scplan_xl.optimizing import optimize_case
from scplan_xl.planners.rates.procedures import conjecture_based, rule_based
from scplan_xl.planners.rates.program import RateLP
from scplan_xl.planners.rates.scaled_case import ScaledCase
from scplan_xl.planners.rates.schedule import Schedule
from scplan_xl.planners.rates.times import Times, fixed_steps, union
from scplan_xl.solvers.budget import Budget
from scplan_xl.solvers.lp import LinearSolver, Unsolved

# Maps a schedule, and the times over which it was solved, to each item's next times.
Procedure = Callable[[Schedule, Times], Times]

_BOOK = Path(__file__).parents[2] / "shared" / "cases" / "rates_20x8.xlsx"
_SOLVERS = ("cbc", "highs")
_STEPS = 100
_MOST_COST = 21_460_978 * 1.0001
_LEAST_SPEED_UP = 5
_PATIENCE = 10  # the fixed steps are stopped after this many times the planner's seconds


def shop(seed: int, products: int = 20, lines: int = 8, periods: int = 6) -> Case:
    """Every product visits every line, and mean demand nearly fills each."""
    draw = random.Random(seed)
    names, machines = [f"Product {n + 1}" for n in range(products)], [f"Machine {n + 1}" for n in range(lines)]
    sheets: dict[str, list[list[Any]]] = {
        "Settings": [["Setting", "Value"], ["Planner", "rates"]],
        "Periods": [["Period", "Length"], *([period + 1, 100] for period in range(periods))],
        "Products": [["Product"], *([name] for name in names)],
        "Sites": [["Site"], ["Shop"]],
        "Lines": [["Line", "Site"], *([machine, "Shop"] for machine in machines)],
        "Routings": [
            ["Product", "Line", "Time"],
            *([name, machine, draw.uniform(0.15, 0.8) / products] for name in names for machine in machines),
        ],
        "Stock": [
            ["Site", "Product", "Initial", "Holding cost", "Backlog cost"],
            *(["Shop", name, draw.randint(-100, 100), draw.randint(1, 10), draw.randint(20, 100)] for name in names),
        ],
        "Demand": [
            ["Site", "Product", "Period", "Quantity"],
            *(["Shop", name, period + 1, draw.randint(0, 400)] for name in names for period in range(periods)),
        ],
    }
    return build_case({name: dict(enumerate(rows, 1)) for name, rows in sheets.items()})


def _case(name: str) -> Case:
    if name == _BOOK.stem:
        return build_case(read_grids(read_file(_BOOK)))
    return shop(1, products=100, lines=12, periods=12) if name == "large" else shop(int(name))


def _fixed_steps(case: Case, solver: str, limit: float) -> tuple[float | None, float]:
    """The linear cost, or None if the limit comes first, and the seconds."""
    began = time.time()
    arrays = ScaledCase(case)
    try:
        _, cost = RateLP(arrays, fixed_steps(arrays, _STEPS)).solve(LinearSolver(solver, Budget(began + limit)))
    except Unsolved:
        return None, limit
    return cost, time.time() - began


def measure(name: str, solver: str) -> bool:
    """Prints one row. False if it misses its target. Neither side's time includes reading the input."""
    case = with_flags(_case(name), solver=solver)
    outcome = optimize_case(case)
    if outcome.objective is None:
        return False
    cells = [f"{outcome.objective:,.0f}", f"{outcome.gap:.4%}", f"{outcome.seconds:.1f}", "", "", ""]
    met = outcome.seconds <= case.settings.time_limit
    if name != "large":
        cost, seconds = _fixed_steps(case, solver, _PATIENCE * outcome.seconds)
        speed_up, over = seconds / outcome.seconds, "over " if cost is None else ""
        cells[3:] = "stopped" if cost is None else f"{cost:,.0f}", f"{over}{seconds:.1f}", f"{over}{speed_up:.1f}"
        met &= name != _BOOK.stem or (outcome.objective <= _MOST_COST and speed_up >= _LEAST_SPEED_UP)
    print(f"| {name} | {solver} | {' | '.join(cells)} |", flush=True)
    return met


def iterate(
    data: ScaledCase,
    times: Times,
    procedure: Procedure,
    solver: LinearSolver,
    *,
    separate: bool,
    least_gain: float = 1e-6,
) -> Iterator[Schedule]:
    """Yields the schedule of each iteration, until the linear cost falls by less than a share of `least_gain`.

    With `separate`, each item keeps its own switching times; otherwise all share them.
    """
    before = None
    while True:
        schedule, cost = RateLP(data, times).solve(solver)
        yield schedule
        if before is not None and before - cost <= least_gain * cost:
            return
        before, times = cost, procedure(schedule, times)
        if not separate:
            times = [union(data, times)] * len(times)


def compare_procedures(name: str, solver: str) -> None:
    """Prints a row for each, from ten steps a period until an iteration gains under 0.01%."""
    arrays = ScaledCase(_case(name))
    for procedure, separate in itertools.product((rule_based, conjecture_based), (False, True)):
        began = time.time()
        linear = LinearSolver(solver, Budget(began + 3600))
        found = list(iterate(arrays, fixed_steps(arrays, 10), procedure, linear, separate=separate, least_gain=1e-4))
        cells = name, solver, procedure.__name__, "separate" if separate else "common", f"{found[-1].cost:,.0f}"
        print(f"| {' | '.join(cells)} | {len(found)} | {time.time() - began:.1f} |", flush=True)


def main(words: list[str]) -> str | None:
    solvers = [word for word in words if word in _SOLVERS] or _SOLVERS
    names = [word for word in words if word not in (*_SOLVERS, "procedures")] or [_BOOK.stem]
    if unknown := [name for name in names if name not in (_BOOK.stem, "large") and not name.isdigit()]:
        return f"No benchmark is called {', '.join(unknown)}. Use {_BOOK.stem}, large or a seed."
    if _BOOK.stem in names and not _BOOK.exists():
        return f"{_BOOK} is absent. Give a seed to plan a shop of its size."
    if "procedures" in words:
        print("| Shop | Solver | Procedure | Times | Cost | Iterations | Seconds |\n|---|---|---|---|--:|--:|--:|")
        for name, solver in itertools.product(names, solvers):
            compare_procedures(name, solver)
        return None
    print(f"| Shop | Solver | Cost | Gap | Seconds | Cost at {_STEPS} steps | Seconds | Speed-up |")
    print("|---|---|--:|--:|--:|--:|--:|--:|")
    missed = [f"{name} on {solver}" for name in names for solver in solvers if not measure(name, solver)]
    return f"Missed the target: {', '.join(missed)}." if missed else None


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
