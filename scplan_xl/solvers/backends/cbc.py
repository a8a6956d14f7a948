"""Runs CBC as a child process, and reads its log and its solution."""

from __future__ import annotations

import math
import re
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ...milp.matrix import Floats
from ..events import Bounded, Ended, Event, Found
from ..incumbent import Incumbent
from ..job import Job
from ..process import Inbox, Process
from .problem_file import ProblemFile

_NUMBER = r"(-?\d+(?:\.\d*)?(?:e[+-]?\d+)?)"
_BOUND = re.compile(
    rf"^(?:Continuous objective value is|Cbc0013I .* to|Cbc00(?:05|10)I .*best possible|Lower bound:)\s+{_NUMBER}"
)
_PLAN = re.compile(rf"^Cbc00\d\dI Integer solution of {_NUMBER}")
_BRANCHED = re.compile(r"^Cbc00(?:05|10)I .* [1-9]\d* nodes")
_STOPPED_WITHIN = re.compile(rf"^Cbc0011I Exiting as integer gap of {_NUMBER}")
_YOUNG = 2.0  # seconds of a run, which a restart can afford to lose
IN_REACH = 0.05  # the widest gap that branching may yet close


def executable() -> str:
    import cbcbox

    return str(cbcbox.cbc_bin_path())


class Cbc(Process):
    NAME = "CBC"
    _folder: Path

    def __init__(self, job: Job, file: ProblemFile, inbox: Inbox, cutoff: float | None = None) -> None:
        """Starts CBC on the file of the job's matrix. With a `cutoff`, CBC looks only for plans below it."""
        self._job, self._file = job, file
        self._cutoff = math.inf if cutoff is None else cutoff
        self._knows = math.inf if job.start is None else job.matrix.objective.at(job.start)
        self._began = time.time()
        self._root_bound = math.inf  # the first that it proves
        self._cut_short = False
        self.launched = math.inf
        super().__init__(self.NAME, file.folder, inbox)

    def command(self) -> list[str] | None:
        if not self._file.write(self._is_too_late):
            return None
        self.launched = time.time()
        (self._folder / "values.bin").unlink(missing_ok=True)  # of an earlier run
        # Relative names keep spaces and accents in the folder's path away from CBC.
        files = ["-solution", "status.txt", "-saveSolution", "values.bin"]
        return [executable(), ProblemFile.NAME, *self._options(), "-solve", *files]

    def _is_too_late(self) -> bool:
        return self._killed or time.time() > self._job.deadline

    def _options(self) -> list[str]:
        job, decisions = self._job, self._job.matrix.decisions
        # CBC measures its gap against the larger of plan and bound; we measure against the plan.
        options = ["-ratioGap", repr(job.gap / (1 + job.gap)), "-seconds", f"{job.seconds():.2f}"]
        options += ["-timeMode", "elapsed", "-increment", "1e-7"]
        # By default a millionth counts as 0, which lets a small flow past a large limit without its fixed cost.
        options += ["-integerTolerance", "1e-9"]
        if self._cutoff < math.inf:
            options += ["-cutoff", repr(float(self._cutoff)), "-heuristicsOnOff", "off", *self._to_prove()]
        elif job.start is not None and decisions:
            lines = (f"{at} {name} {round(job.start[column])}\n" for at, column, name in self._file.integers())
            (self._folder / "start.txt").write_text("".join(lines), encoding="ascii")
            options += ["-mipStart", "start.txt"]
        if job.matrix.in_stages and decisions:
            lines = (f"{name},{decisions[column].stage + 1}\n" for _, column, name in self._file.integers())
            (self._folder / "stages.csv").write_text("".join(["name,priority\n", *lines]), encoding="ascii")
            options += ["-readPriorities", "stages.csv", "-cuts", "off", "-heuristicsOnOff", "off"]
        return options

    def _to_prove(self) -> list[str]:
        """Returns options that skip CBC's own tightening, which halves the proof of a model that is tight already."""
        matrix = self._job.matrix
        if not matrix.tightening.any():
            return []
        return ["-cuts" if matrix.sequences else "-preprocess", "off"]

    def holds_better(self, best: Incumbent) -> bool:
        """Tells whether CBC's log shows a better plan than the incumbent. CBC hands it over only when it ends."""
        return self._knows < best.value - 1e-6 * abs(best.value)

    def gains_from(self, best: Incumbent) -> bool:
        """Tells whether a restart with the incumbent as cutoff should be quicker. A running CBC hears of no plan."""
        to_prove = best.value - best.bound
        in_reach = best.values is not None and to_prove < IN_REACH * abs(best.value)
        running = time.time() - self._began
        if not in_reach or running > self._job.seconds() or self.holds_better(best):
            return False
        if self._cutoff == math.inf and self._to_prove() and running < _YOUNG:
            return True  # with a cutoff it also gets the quicker options
        is_half_done = to_prove < 0.5 * (best.value - self._root_bound)
        return self._knows - best.value > 0.1 * to_prove and not is_half_done

    def wrap_up(self) -> bool:
        if self._child is None or sys.platform == "win32":  # a process without a console cannot be sent Ctrl-C
            return False
        self._cut_short = True
        self._child.send_signal(signal.SIGINT)
        return True

    def _stopped(self) -> bool:
        return self._cut_short or self._job.seconds() <= 0.1

    def events(self, child: subprocess.Popen[bytes]) -> Iterator[Event]:
        left_open: float | None = None
        branched = False
        for raw in child.stdout or ():
            line = raw.decode("ascii", "replace")
            branched = branched or bool(_BRANCHED.match(line))
            if match := _BOUND.match(line):
                # Stopped within a linear program at the root, it prints that one's unfinished value as its bound.
                if (branched or not self._stopped()) and (bound := _at_least(match[1])) is not None:
                    self._root_bound = min(self._root_bound, bound)
                    yield Bounded(min(bound, self._cutoff))
            elif match := _PLAN.match(line):
                self._knows = min(self._knows, float(match[1]))
            elif match := _STOPPED_WITHIN.match(line):
                left_open = max(0.0, float(match[1])) * (1 + 1e-5)
        code = child.wait()
        if not (self._folder / "values.bin").exists():
            yield Ended("failed", f"it stopped with exit status {code}")
            return
        with (self._folder / "status.txt").open(encoding="ascii", errors="replace") as file:
            status = file.readline().lower()
        if "infeasible" in status and self._cutoff < math.inf:
            if not self._stopped():  # or else it may say so of any problem
                yield Bounded(self._cutoff)
            yield Ended("done")
        elif "infeasible" in status:
            yield Ended("infeasible")
        elif "unbounded" in status:
            yield Ended("unbounded")
        else:
            if "no integer solution" not in status:
                values = self._values()
                yield Found(values)
                if status.startswith("optimal") and not self._stopped():
                    value = self._job.matrix.objective.at(values)
                    if left_open is None:  # if the log does not say how much, it may be all that was allowed
                        left_open = self._job.gap * abs(value) if "within gap" in status else 0.0
                    yield Bounded(min(value - left_open, self._cutoff))
            yield Ended("done")

    def _values(self) -> Floats:
        """Reads the binary solution, which has two counts, the objective, two numbers a row, and then the columns."""
        content = (self._folder / "values.bin").read_bytes()
        rows, columns = np.frombuffer(content, np.intc, 2).tolist()
        return self._file.values(np.frombuffer(content, np.float64, columns, 8 + 8 + 16 * rows))


def _at_least(printed: str) -> float | None:
    """Parses a bound from the log and rounds it down, as the log keeps as few as six digits."""
    number = float(printed)
    if abs(number) >= 1e20:
        return None
    if not number:
        return 0.0
    digits = max(6, len(re.sub(r"e.*|\D", "", printed).lstrip("0")))
    return number - 0.5 * 10.0 ** (math.floor(math.log10(abs(number))) + 1 - digits)
