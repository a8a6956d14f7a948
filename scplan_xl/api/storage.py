"""Reads input from a workbook, a CSV folder or DataFrames, and saves results to match."""

from __future__ import annotations

import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from ..data.grid import Grid
from ..data.sheet_names import is_editable
from ..garbage import no_garbage_collection
from ..io import frames
from ..io.csv.read import read_folder
from ..io.csv.write import RESULTS, check_folder, is_folder_target, save_folder
from ..io.template import author_workbook
from ..io.xlsx.read import read_file, read_grids
from ..io.xlsx.save import Saved, SaveError, check_target, refuse_to_drop_sheets, save_results
from ..report.layout import Sheet

if TYPE_CHECKING:
    from pandas import DataFrame

PathLike = str | os.PathLike[str]


@dataclass(eq=False)
class Storage:
    """The input's cells and where they came from. DataFrames have neither a path nor a folder."""

    grids: Mapping[str, Grid]
    path: Path | None = None  # of the workbook
    content: bytes | None = None  # of the workbook's file when it was read; None for one that is open in Excel
    folder: Path | None = None  # of CSV files

    @classmethod
    def read(cls, source: PathLike | Mapping[str, DataFrame]) -> Storage:
        if isinstance(source, Mapping):
            return cls(frames.input_grids(source))
        path = Path(source)
        if os.path.isdir(path):  # noqa: PTH112, as it never raises
            return cls(read_folder(path), folder=path.absolute())
        content = read_file(path)
        return cls(read_grids(content), path.absolute(), content)

    def grids_with_results(self) -> Mapping[str, Grid]:
        """Returns the cells of the input and of the result sheets that a user may edit."""
        has_them = any(grid for title, grid in self.grids.items() if is_editable(title))
        return self.grids if has_them or not self.content else read_grids(self.content, is_editable)

    def workbook_path(self, path: PathLike | None = None) -> Path:
        """Returns `path`, or else that of the workbook that was read. Raises SaveError if there is neither."""
        target = self.path if path is None else Path(path)
        if target is None:
            raise SaveError("This input did not come from a file. Name a new workbook to write.")
        return target

    def result_folder(self, path: PathLike | None) -> Path | None:
        """Returns the folder for results as CSV files. Only CSV input has one, unless `path` names a workbook."""
        if self.folder is None:
            return None
        return self.folder / RESULTS if path is None else Path(path) if is_folder_target(Path(path)) else None

    def check_target(self, path: PathLike | None) -> None:
        """Raises SaveError if results cannot be saved to `path`."""
        if folder := self.result_folder(path):
            check_folder(folder)
        else:
            check_target(self._package, self.workbook_path(path))

    @no_garbage_collection()
    def save(self, sheets: list[Sheet], path: PathLike | None, figures: Mapping[str, object]) -> Saved:
        """Saves result sheets. In a CSV folder, `figures` take the place of the Summary."""
        if folder := self.result_folder(path):
            return save_folder(sheets, figures, folder)
        target = self.workbook_path(path)
        if self.path is None:
            refuse_to_drop_sheets(self._package, target)
        inputs = self.grids if self.content else None
        saved = save_results(self._package, sheets, target, source=self.path, inputs=inputs)
        if self.path and saved.path.resolve() == self.path.resolve():
            with suppress(OSError):  # a later save must not take this one for someone else's change
                self._package = saved.path.read_bytes()
        return saved

    @cached_property
    def _package(self) -> bytes:
        return self.content or author_workbook(frames.input_tables(self.grids))
