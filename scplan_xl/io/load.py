"""Builds a Case from the raw cells of a workbook."""

from __future__ import annotations

from collections.abc import Mapping

from ..data.build import case_from_rows
from ..data.case import Case
from ..data.grid import Grid
from ..data.last_run import read_last_run
from ..data.rows import Findings
from .parse.tables import read_tables


def build_case(grids: Mapping[str, Grid], only_input: bool = False) -> Case:
    """Parses and validates the input. Raises InvalidInput. Sheets that are not input may have empty grids.

    With `only_input`, every sheet and column that is not read gets a warning.
    """
    findings = Findings(only_input)
    return case_from_rows(read_tables(grids, findings), findings, list(grids), read_last_run(grids, findings))
