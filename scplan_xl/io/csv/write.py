"""Writes the result tables into a folder, one CSV file each."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date
from pathlib import Path

from ...data.names import as_name
from ...report.layout import Sheet, plain
from ..xlsx.files import write_together
from ..xlsx.save import Saved, SaveError

RESULTS = "results"  # the folder, inside that of the input, to which they go by default
_WRITTEN = ".scplan-results"  # lists the files of the last run, the only ones that may be replaced


def is_folder_target(target: Path) -> bool:
    return target.is_dir() or not target.suffix


def check_folder(folder: Path) -> None:
    """Raises SaveError if it is clear before solving that the folder cannot take the results."""
    try:
        if not folder.resolve().parent.is_dir():
            raise SaveError(f'There is no folder "{folder.resolve().parent}". Make it, or save somewhere else.')
        ours = _written(folder)
        others = [path.name for path in folder.iterdir() if path.name not in ours] if folder.exists() else []
    except SaveError:
        raise
    except OSError as error:
        raise SaveError(f'"{folder}" cannot be used ({error.strerror}). Choose another folder.') from error
    if not ours and (name := next((name for name in others if name.lower().endswith(".csv")), None)):
        raise SaveError(f'"{folder}" has CSV files of your own, such as "{name}". Name a new or empty folder.')


def save_folder(sheets: Sequence[Sheet], figures: Mapping[str, object], folder: Path) -> Saved:
    """Writes the result tables, and `figures` as Summary.csv. After an error the earlier results are intact."""
    check_folder(folder)
    files = {"Summary.csv": _csv([("Figure", "Value"), *figures.items()])} | dict(_tables(sheets))
    before = _written(folder)
    if taken := next((name for name in files if name not in before and (folder / name).exists()), None):
        raise SaveError(f'"{folder / taken}" is not a result of ours. Move it, or name another folder.')
    made = not folder.exists()
    try:
        folder.mkdir(exist_ok=True)
        listing = {_WRITTEN: "\n".join(sorted(before | files.keys())).encode()}
        write_together({folder / name: content for name, content in (listing | files).items()})
        for name in before - files.keys():
            (folder / name).unlink(missing_ok=True)
        write_together({folder / _WRITTEN: "\n".join(files).encode()})
    except OSError as error:
        if made:
            with suppress(OSError):
                folder.rmdir()
        raise SaveError(
            f'The results could not be written to "{folder}" ({error.strerror}). '
            "Close its files in other programs, free some disk space, or name another folder."
        ) from error
    return Saved(folder, ())


def _written(folder: Path) -> set[str]:
    try:
        names = (folder / _WRITTEN).read_text("utf-8", "replace").splitlines()
    except OSError:
        return set()
    return {name for name in names if name == Path(name).name and name.endswith(".csv")}


def _tables(sheets: Sequence[Sheet]) -> Iterator[tuple[str, bytes]]:
    for sheet in sheets:
        for position, table in enumerate(table for table in sheet.tables if table.filters):
            name = f"{sheet.name} - {table.name}" if position or sheet.name == "Summary" else sheet.name
            rows = [[column.header for column in table.columns], *(map(plain, row) for row in table.rows)]
            yield re.sub(r'[<>:"/\\|?*]', "_", name) + ".csv", _csv(rows)


def _csv(rows: Iterable[Iterable[object]]) -> bytes:
    text = io.StringIO()
    # All text is quoted, so that it stays one cell also where the list separator is a semicolon.
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(map(_field, row) for row in rows)
    return text.getvalue().encode("utf-8-sig", "replace")  # without the mark, Excel assumes a code page


def _field(value: object) -> object:
    if isinstance(value, date):
        return as_name(value)
    if isinstance(value, str) and re.match(r"\s*[=+@＝＋＠－-]|[\t\r]", value):
        return f"'{value}"  # or a spreadsheet would run it as a formula
    return value
