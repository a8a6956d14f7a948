"""Converts input and results to and from DataFrames. pandas is imported lazily, as it is slow to load."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ..data.grid import Grid
from ..problems import invalid
from ..report.layout import Sheet, Table, plain
from .parse.tidy import tidy_tables
from .template import InputTable

if TYPE_CHECKING:
    from pandas import DataFrame


def input_grids(frames: Mapping[str, DataFrame]) -> dict[str, Grid]:
    """Returns a grid for each DataFrame, with the header in row 1 and the data from row 2."""
    import pandas as pd

    def cell(value: Any) -> object:
        if pd.api.types.is_scalar(value) and pd.isna(value):
            return None
        if isinstance(value, pd.Timestamp):
            return value.to_pydatetime().replace(tzinfo=None)
        return value.item() if pd.api.types.is_scalar(value) and hasattr(value, "item") else value

    grids: dict[str, Grid] = {}
    for name, frame in frames.items():
        if not isinstance(frame, pd.DataFrame):
            raise invalid(f'"{name}" is a {type(frame).__name__}. Give a pandas DataFrame for each sheet.')
        index_columns = [level for level in frame.index.names if level is not None and level not in frame.columns]
        flat = frame.reset_index(index_columns) if index_columns else frame
        rows = [flat.columns, *flat.itertuples(index=False, name=None)]
        grids[name] = {number: [cell(value) for value in row] for number, row in enumerate(rows, 1)}
    return grids


def input_tables(grids: Mapping[str, Grid]) -> dict[str, InputTable]:
    return {name: InputTable(headers, rows) for name, headers, rows in tidy_tables(grids)}


def input_frames(grids: Mapping[str, Grid]) -> dict[str, DataFrame]:
    import pandas as pd

    def frame(table: InputTable) -> DataFrame:
        # Excel has one kind of number, and a column of whole numbers must be able to take a fraction.
        whole = pd.DataFrame(table.rows, columns=table.headers)
        return whole.astype(dict.fromkeys(whole.select_dtypes("integer").columns, float))

    return {name: frame(table) for name, table in input_tables(grids).items()}


def result_frames(sheets: Iterable[Sheet]) -> dict[str, DataFrame]:
    import pandas as pd

    def frame(table: Table) -> DataFrame:
        # A column of figures is float also when it is empty, so that its type does not depend on the plan.
        whole = pd.DataFrame(
            [list(map(plain, row)) for row in table.rows], columns=[column.header for column in table.columns]
        )
        figures = (column.header for column in table.columns if column.style.number_format != "General")
        return whole.astype({header: float for header in figures if whole[header].dtype.kind != "M"})

    return {sheet.name: frame(table) for sheet in sheets for table in sheet.tables if table.filters}
