"""What the command line prints: the progress line, problems, and the JSON object."""

from __future__ import annotations

import json
import math
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict

from rich.console import Console
from rich.text import Text

from .plan.outcome import Progress
from .problems import Problem

_LOG_EVERY = 10.0  # seconds between progress lines when they cannot overwrite each other


def _amount(number: float) -> str:
    return f"{number:,.0f}" if abs(number) >= 1000 else f"{number:.4g}"


def progress_text(progress: Progress) -> str:
    parts = [
        f"{progress.seconds:.0f} s",
        "no plan yet" if progress.objective is None else f"best plan {_amount(progress.objective)}",
    ]
    if progress.bound is not None:
        parts.append(f"bound {_amount(progress.bound)}")
    if progress.gap is not None:
        parts.append(f"gap {progress.gap:.2%}")
    return "   ".join(parts)


@contextmanager
def progress_line() -> Iterator[Callable[[Progress], None]]:
    """On standard error, which leaves standard output to the result."""
    console = Console(stderr=True)
    if console.is_terminal:
        with console.status("Reading") as status:
            yield lambda progress: status.update(Text.assemble(progress_text(progress), ("   Ctrl-C stops", "dim")))
        return
    due = _LOG_EVERY / 2

    def log(progress: Progress) -> None:
        nonlocal due
        if progress.seconds >= due:
            due = progress.seconds + _LOG_EVERY
            print(progress_text(progress), file=sys.stderr, flush=True)

    yield log


def print_problems(kind: str, problems: Iterable[Problem]) -> None:
    for problem in problems:
        print(f"{kind}: {problem}", file=sys.stderr)


def print_kpis(kpis: dict[str, float]) -> None:
    labels = {"profit": "Profit", "service_level": "Service level", "peak_debt": "Peak debt"}
    for name, label in (labels | {"closing_cash": "Closing cash"}).items():
        if name in kpis:
            print(f"  {label:<14}{f'{kpis[name]:.1%}' if name == 'service_level' else _amount(kpis[name]):>16}")


def print_json(
    status: str, seconds: float, problems: Iterable[Problem], warnings: Iterable[Problem], **more: object
) -> None:
    answer: dict[str, object] = {
        "status": status,
        **dict.fromkeys(("objective", "bound", "gap")),
        "verified": False,
        "seconds": math.ceil(seconds * 1000) / 1000,
        "kpis": {},
        "problems": [asdict(problem) for problem in problems],
        "warnings": [asdict(warning) for warning in warnings],
        "output": None,
    }
    print(json.dumps(answer | more, allow_nan=False))
