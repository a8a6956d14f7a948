"""From a click to the results of a small workbook, in fresh processes: python -m benchmarks.click

Without Excel, the planning process finds no workbook and saves the result sheets to a file, so Excel's own time for
reading and writing is not in the figures.
"""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

_RUNS = 5
_CLICK = """
import sys
from scplan_xl.addin import lazy_import
lazy_import.import_xlwings()
from scplan_xl.addin import buttons, excel, running, sample
from scplan_xl.io.live import windows
grids = {title: dict(enumerate(rows, 1)) for title, rows in sample.SHEETS.items()}
running.start(running.Request("optimize", excel.Target(0, "Book.xlsx", sys.argv[1]), grids))
"""


def once() -> tuple[float, float]:
    """Seconds until the click returns, and until the results are written."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        command = [sys.executable, "-c", _CLICK, str(Path(home, "Book.xlsx"))]
        began = time.perf_counter()
        subprocess.run(command, env=os.environ | {"HOME": home, "USERPROFILE": home}, check=True)
        returned = time.perf_counter() - began
        while not Path(home, ".scplan", "notice.txt").exists():
            if time.perf_counter() - began > 60:
                sys.exit(Path(home, ".scplan", "log.txt").read_text())
            time.sleep(0.01)
        written = time.perf_counter() - began
        time.sleep(0.5)  # for the planning process to end
        return returned, written


if __name__ == "__main__":
    free, done = map(statistics.median, zip(*(once() for _ in range(_RUNS)), strict=True))
    print(f"Excel is free again after {free:.2f} s, and the results are written after {done:.2f} s (medians).")
