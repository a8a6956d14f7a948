"""Prints the progress line, problems, key figures and the JSON object."""

from __future__ import annotations

import json
import math
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict

from rich.console import Console
from rich.text import Text

from ..problems import Problem
from ..report.numbers import spell

_LOG_EVERY = 10.0  # seconds between progress lines when they cannot overwrite each other


@contextmanager
def status_line() -> Iterator[Callable[[str], None]]:
    """Yields a function that shows progress on standard error, which leaves standard output to the result."""
    console = Console(stderr=True)
    if console.is_terminal:
        with console.status("Reading") as status:
            yield lambda text: status.update(Text.assemble(text, ("   Ctrl-C stops", "dim")))
        return
    due = time.monotonic() + _LOG_EVERY / 2

    def log(text: str) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + _LOG_EVERY
            print(text, file=sys.stderr, flush=True)

    yield log


def print_problems(kind: str, problems: Iterable[Problem]) -> None:
    for problem in problems:
        print(f"{kind}: {problem}", file=sys.stderr)


def print_advice(advice: Sequence[tuple[str, str]]) -> None:
    if advice:
        print("What to try:", *(f"  {where}: {what}" for where, what in advice), sep="\n", file=sys.stderr)


def print_kpis(kpis: dict[str, float]) -> None:
    money = {name: spell(kpis[name], money=True) for name in ("profit", "peak_debt", "closing_cash") if name in kpis}
    lines = {
        "Profit": money.get("profit") if kpis.get("sales") else None,
        "Service level": f"{kpis['service_level']:.1%}" if kpis.get("demand") and "service_level" in kpis else None,
        "Peak debt": money.get("peak_debt"),
        "Closing cash": money.get("closing_cash"),
    }
    for label, figure in lines.items():
        if figure:
            print(f"  {label:<14}{figure:>16}")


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
        "message": None,
        "output": None,
    }
    print(json.dumps(answer | more, allow_nan=False))
