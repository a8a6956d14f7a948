"""Builds and cross-checks the input for campaign lines."""

from __future__ import annotations

from collections.abc import Mapping

from ...data.checks import on_lines
from ...data.rows import Findings, Tables
from ..production.data.lines import check_mode_name
from ..production.records import Line
from .records import ChangeoverTerms


def build_changeovers(
    tables: Tables, lines: Mapping[str, Line], findings: Findings
) -> dict[tuple[str, str, str], ChangeoverTerms]:
    changeovers = {}
    for row in on_lines(tables["Changeovers"], lines):
        line = lines[row["Line"]]
        change = ChangeoverTerms(row.get("Time", 0.0), row.get("Cost", 0.0))
        if line.kind != "campaign":
            message = (
                f"{line.name} is a {line.kind} line, which has no order of modes. "
                "Set its Kind to campaign in Lines, or give set-ups in Modes."
            )
            findings.error(row.problem("Line", message))
            continue
        check_mode_name(row, "From", line, findings)
        check_mode_name(row, "To", line, findings)
        if row["From"] != row["To"]:
            changeovers[line.name, row["From"], row["To"]] = change
        elif any(change):
            message = "A line that stays in its mode has no changeover. Correct the mode or delete the row."
            findings.error(row.problem("To", message))
    return changeovers
