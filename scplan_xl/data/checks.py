"""Holds the input checks that several sheets share."""

from __future__ import annotations

from collections.abc import Mapping

from .rows import Findings, Row


def check_order(row: Row, low: str, high: str, findings: Findings) -> None:
    if low in row.values and high in row.values and row[low] > row[high]:
        message = f"{low} is {row[low]:g}, more than {high} ({row[high]:g}) in {row.cell(high)}. Correct one of them."
        findings.error(row.problem(low, message))


def on_lines(rows: list[Row], lines: Mapping[str, object]) -> list[Row]:
    """Returns the rows whose line exists. A line is missing if its own row has an error."""
    return [row for row in rows if row["Line"] in lines]
