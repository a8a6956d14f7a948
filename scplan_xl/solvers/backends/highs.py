"""Loads and runs HiGHS in this process, and checks the return codes by which it refuses things."""

from __future__ import annotations

import threading
from typing import Any

import highspy
import numpy as np

from ...milp.matrix import Floats, Ints, Matrix

Status = highspy.HighsModelStatus
UNBOUNDED = (Status.kUnbounded, Status.kUnboundedOrInfeasible)
_ERROR = highspy.HighsStatus.kError
_FAILURES = (Status.kModelError, Status.kPresolveError, Status.kSolveError, Status.kPostsolveError, Status.kUnknown)

# For small parts that start from a good plan, where preparation would take longer than the search.
QUICK = {"mip_allow_restart": False, "mip_detect_symmetry": False, "mip_heuristic_run_feasibility_jump": False}


class Refused(Exception):
    """Signals that HiGHS did not accept a model. The text gives the cause."""


class _Checked(highspy.Highs):  # type: ignore[misc]
    """Raises for a bad option, and holds HiGHS's threads only while it runs.

    Each thread that runs HiGHS gets a scheduler, which refuses any other number of threads from then on. On Windows
    a thread that ends with its scheduler alive waits for ever. Releasing it takes microseconds.
    """

    _thread = threading.local()

    def setOptionValue(self, name: str, value: Any) -> None:
        if name == "time_limit":  # HiGHS refuses a negative one, and would then run without any
            value = max(0.0, float(value))
        if super().setOptionValue(name, value) == _ERROR:
            raise ValueError(f"HiGHS does not take the option {name} = {value!r}")

    def run(self) -> Any:
        """Solves the model. A failure shows in the model's status and does not raise."""
        in_callback = getattr(self._thread, "running", False)
        self._thread.running, release = True, not in_callback
        try:
            if (code := super().run()) == _ERROR and self.getModelStatus() not in _FAILURES:
                # The scheduler is someone else's, such as the user's own program's. Use it as it is, and leave it.
                release, (_, threads) = False, self.getOptionValue("threads")
                self.setOptionValue("threads", 0)
                try:
                    code = super().run()
                finally:
                    self.setOptionValue("threads", threads)
                release = code == _ERROR and not in_callback
            return code
        finally:
            self._thread.running = in_callback
            if release:
                highspy.Highs.resetGlobalScheduler(False)


def load(matrix: Matrix, integers: Ints | None = None, **options: object) -> Any:
    """Returns a silent solver that holds the matrix, in which only `integers` must be integral. Raises Refused.

    It uses one thread, unless the options say otherwise.
    """
    highs = _Checked()
    for name, value in {"output_flag": False, "threads": 1, **options}.items():
        highs.setOptionValue(name, value)
    kinds = np.zeros(matrix.width, np.int32)
    if integers is not None:
        kinds[integers] = int(highspy.HighsVarType.kInteger)
    code = highs.passModel(
        matrix.width,
        matrix.height,
        len(matrix.entries),
        int(highspy.MatrixFormat.kRowwise),
        int(highspy.ObjSense.kMinimize),
        matrix.objective.constant,
        matrix.objective.coefficients,
        matrix.lower,
        matrix.upper,
        matrix.row_lower,
        matrix.row_upper,
        matrix.starts,
        matrix.columns,
        matrix.entries,
        kinds,
    )
    if code == _ERROR:
        raise Refused("it refused the model, which may hold a number that is too large for it")
    return highs


def has_plan_at_all(matrix: Matrix, seconds: float) -> bool:
    """Decides "unbounded or infeasible" by solving without an objective. Returns False if proven infeasible."""
    highs = load(matrix.without_objective(), matrix.integers, time_limit=seconds)
    highs.run()
    return bool(highs.getModelStatus() != Status.kInfeasible)


def solution(highs: Any) -> Floats | None:
    """Returns the solver's values if they are feasible."""
    if highs.getInfo().primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
        return None
    return np.array(highs.getSolution().col_value)


def start_from(highs: Any, values: Floats) -> None:
    highs.setSolution(len(values), np.arange(len(values), dtype=np.int32), values)


def polished(matrix: Matrix, values: Floats, seconds: float) -> Floats | None:
    """Fixes the integer variables at their rounded values, and returns the optimum of the remaining LP, if any.

    A solver accepts 0.000001 as an integer, and times a big-M bound that lets goods slip through.
    """
    try:
        highs = load(matrix.fixing(matrix.integers, values), time_limit=seconds)
    except Refused:
        return None
    highs.run()
    return solution(highs) if highs.getModelStatus() == Status.kOptimal else None
