"""One measured run, in a process of its own."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PRODUCT = "scplan"
SOLVERS = ("cbc", "highs")  # each gets the plain model


@dataclass(frozen=True)
class Figures:
    """Moments count in seconds from the start of the process."""

    case: str
    by: str
    time_limit: float
    one_core: bool
    seconds: float
    megabytes: float | None  # the peak of all its processes together; known only on Linux
    crashed: bool = False
    first_plan: float | None = None
    first_objective: float | None = None
    first_found_by: str = ""
    at_10: float | None = None  # the objective by then
    at_60: float | None = None
    objective: float | None = None
    bound: float | None = None
    gap: float | None = None
    found_by: str = ""
    reading: float | None = None
    saving: float | None = None


def measure(case: str, book: Path, objective: str, time_limit: float, one_core: bool, by: str) -> Figures:
    """Runs the product, or the solver that `by` names. A crash is recorded, so that the other runs go on."""
    began, peak = time.time(), 0
    order = [str(book), by, {"objective": objective, "time_limit": time_limit}, began, one_core]
    with subprocess.Popen([sys.executable, "-m", __name__, json.dumps(order)], stdout=subprocess.PIPE) as child:
        while child.returncode is None:
            peak = max(peak, _kilobytes(child.pid))
            with suppress(subprocess.TimeoutExpired):
                child.wait(0.25)
        seconds, answer = time.time() - began, child.communicate()[0]
    figures: dict[str, Any] = {"crashed": True} if child.returncode else json.loads(answer)
    return Figures(case, by, time_limit, one_core, seconds, peak / 1024 or None, **figures)


def _kilobytes(root: int) -> int:
    """Resident, with its descendants."""
    parents, sizes = {}, {}
    for file in Path("/proc").glob("[0-9]*/status"):
        with suppress(OSError, KeyError):  # it has just ended, or belongs to the kernel
            status = dict(line.split(":", 1) for line in file.read_text(errors="replace").splitlines())
            process = int(status["Pid"])
            sizes[process], parents[process] = int(status["VmRSS"].split()[0]), int(status["PPid"])
    family = [root]
    for member in family:  # grows while it is walked
        family += [process for process, parent in parents.items() if parent == member]
    return sum(sizes.get(member, 0) for member in family)


def _run(path: str, by: str, flags: dict[str, Any], began: float, one_core: bool) -> dict[str, Any]:
    """Returns the figures that are known inside the process."""
    if one_core and hasattr(os, "sched_setaffinity"):  # before any library starts its threads
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    import scplan_xl
    from scplan_xl.solvers.events import IDLE

    from .baseline import solve_plainly

    figures: dict[str, Any] = {}

    def watch(progress: scplan_xl.Progress) -> None:
        now, found_by = time.time() - began, progress._found_by
        figures.update(objective=progress.objective, bound=progress.bound, gap=progress.gap, found_by=found_by)
        if progress.objective is not None:
            if "first_plan" not in figures and found_by != IDLE:
                figures.update(first_plan=now, first_objective=progress.objective, first_found_by=found_by)
            figures.update({f"at_{moment}": progress.objective for moment in (10, 60) if now <= moment})

    load = scplan_xl.load  # imports the library, which is no part of reading
    reading = time.time()
    book = load(path)
    figures["reading"] = time.time() - reading
    if by != PRODUCT:
        solve_plainly(book._app.case(**flags), by, watch)
        return figures
    result = scplan_xl.optimize(book, on_progress=watch, **flags)
    watch(scplan_xl.Progress(result.seconds, result.objective, result.bound, result._found.outcome.found_by))
    with tempfile.TemporaryDirectory() as folder:
        saving = time.time()
        result.save(Path(folder, "Plan.xlsx"))
        return figures | {"saving": time.time() - saving}


if __name__ == "__main__":
    print(json.dumps(_run(*json.loads(sys.argv[1]))))
