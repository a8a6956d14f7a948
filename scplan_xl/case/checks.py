"""Checks that several sheets share."""

from __future__ import annotations

from .rows import Findings, Row


def check_order(row: Row, low: str, high: str, findings: Findings) -> None:
    if low in row.values and high in row.values and row[low] > row[high]:
        message = f"{low} is {row[low]:g}, more than {high} ({row[high]:g}) in {row.cell(high)}. Correct one of them."
        findings.error(row.problem(low, message))
