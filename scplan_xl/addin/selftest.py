"""The Self-test button: plans a tiny case in a new workbook, the way Optimize does, and looks at what arrived."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from ..io.live.platforms import native_for
from ..io.live.windows import Windows
from .doctor import examine
from .excel import LOG, log
from .paths import addin_file
from .sample import PRODUCT, PROFIT, SHEETS
from .stored import StoredPlan


def scratch_book(app: Any) -> Any:
    book = app.books[app.books.add().name]
    for title, rows in SHEETS.items():
        sheet = book.sheets.add(title, after=book.sheets[-1])
        sheet.range("A1").value = [["'" + cell if isinstance(cell, str) else cell for cell in row] for row in rows]
    return book


def inspect(book: Any, notes: Sequence[str]) -> str:
    """Checks the results in the scratch workbook and returns the verdict. Closes the workbook if all is well."""
    plan = StoredPlan(book)
    trials: dict[str, Callable[[], bool]] = {
        "The plan is written": lambda: abs(plan.figure("profit") - PROFIT) < 0.01,
        "Names stay text": lambda: (
            [(row["Product"], row["Period"]) for row in plan.rows("Sales", {})] == [(PRODUCT, "007"), (PRODUCT, "1-2")]
        ),
        "Formats and charts are accepted": lambda: not notes and len(book.sheets["Summary"].charts) > 0,
        "The Summary notices changed inputs": lambda: _notices_a_change(book),
    }
    if isinstance(native_for(book), Windows):
        trials["Worksheet functions answer"] = lambda: _function_answers(book)
    results = {name: _passes(trial) for name, trial in trials.items()}
    findings = examine()
    passed = all(results.values()) and all(finding.fine for finding in findings)
    if passed:
        with suppress(Exception):
            book.close()
    lines = [f"{'ok' if fine else 'FAILED'}: {name}" for name, fine in results.items()]
    verdict = "The self-test passed." if passed else f'The self-test failed. See its workbook, and "{addin_file(LOG)}".'
    return "\n".join([verdict, "", *lines, *map(str, findings), *notes])


def _passes(trial: Callable[[], bool]) -> bool:
    try:
        return trial()
    except Exception:
        log.exception("A trial of the self-test failed")
        return False


def _notices_a_change(book: Any) -> bool:
    def warned() -> bool:
        book.app.calculate()
        return any("Demand" in str(value) for value in book.sheets["Summary"].range("A1:K1").value)

    before = warned()
    book.sheets["Demand"].range("D2").value = 6.0
    return warned() and not before


def _function_answers(book: Any) -> bool:
    cell = book.sheets[0].range("A1")
    cell.formula = '=ScplanKpi("profit")'
    return bool(cell.value == StoredPlan(book).figure("profit"))
