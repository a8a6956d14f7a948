"""Checks the plausibility of the input as a whole, for every planner."""

from __future__ import annotations

from ..case import Case
from ..rows import Findings, Tables
from .cycles import goods_from_nothing
from .magnitudes import magnitude_warnings, percent_warnings


def check_plausibility(case: Case, tables: Tables, findings: Findings) -> None:
    for problem in goods_from_nothing(case, tables):
        findings.error(problem)
    for problem in (*percent_warnings(tables, case.settings.row), *magnitude_warnings(tables)):
        findings.warn(problem)
