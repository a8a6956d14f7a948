"""Reads a folder of CSV files as the grids of a workbook."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from ...data.grid import Cells, ErrorValue, Grid, address, check_size, is_blank
from ...data.schema.declare import Sheet
from ...data.sheet_names import input_sheet
from ...problems import InvalidInput, Problem, invalid
from ..parse.columns import match_column
from ..parse.headers import header_row
from ..xlsx.read import read_file

_SUFFIXES = (".csv", ".tsv", ".txt")
_SEPARATORS = ",;\t|"
_NO_SEPARATOR = "\x1f"
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# As Excel writes them in English, German, French and Spanish.
_ERROR = re.compile(
    r"#(?:N/A|N/D|NV|NAME\?|NOM\?|DIV/0!|(?:VALUE|REF|NUM|NULL|SPILL|CALC|WERT|BEZUG|ZAHL|VALEUR|¡\S+)!)|#{3,}"
)
_SAVE_AS = 'Save it from Excel as "CSV UTF-8".'


def read_folder(folder: Path) -> dict[str, Grid]:
    """Returns a grid for each file, by its name without the extension. Files that are not input get an empty grid."""
    try:
        paths = sorted(path for path in folder.iterdir() if path.suffix.lower() in _SUFFIXES and path.is_file())
    except OSError as error:
        raise invalid(f'"{folder}" cannot be read: {error.strerror}. Name a folder you can open.') from None
    grids: dict[str, Grid] = {}
    contents: dict[str, tuple[Sheet, bytes]] = {}
    for path in (path for path in paths if not path.name.startswith((".", "~$"))):
        exported = path.stem.rpartition(" - ")[2]  # Google Sheets writes "Book - Demand.csv"
        title = exported if input_sheet(exported) else path.stem
        if title in contents:
            raise invalid(f'Two files in "{folder}" read as {title}, such as "{path.name}". Move or rename one.')
        grids[title] = Cells()
        if sheet := input_sheet(title):
            contents[title] = sheet, read_file(path)
    if not contents:
        raise invalid(
            f'"{folder}" has no CSV file named after an input sheet, such as Periods.csv. Add them, or name a workbook.'
        )

    texts = {title: _unicode(title, content) for title, (_, content) in contents.items()}
    code_page = _code_page([contents[title][1] for title, text in texts.items() if text is None])
    for title, (sheet, content) in contents.items():
        text = texts[title]
        grid = grids[title] = _grid(sheet, title, content.decode(code_page, "replace") if text is None else text)
        if not grid:
            grid.warnings.append("This file is empty, without even a header. If an export failed, run it again.")
        if text is None:
            sample = re.search(r"\w*[^\x00-\x7f]\w*", content.decode(code_page, "replace"))
            grid.warnings.append(
                f'This file does not say its encoding, and is read as {code_page}. If "{sample and sample[0]}" '
                f"is misspelled: {_SAVE_AS}"
            )
    return grids


def _unicode(title: str, content: bytes) -> str | None:
    """Decodes a file in UTF-8, UTF-16 or UTF-32. Returns None for a file in a code page."""
    marked = next((encoding for mark, encoding in _BOMS if content.startswith(mark)), None)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InvalidInput([Problem(title, None, f"This file is a workbook, not CSV. {_SAVE_AS}")])
    if not marked and content[:400].count(0) > len(content[:400]) / 5:
        marked = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        return content.decode(marked or "utf-8").rstrip("\0\x1a")
    except UnicodeDecodeError:
        if marked:
            raise InvalidInput([Problem(title, None, f"This file is damaged or is not text. {_SAVE_AS}")]) from None
        return None


def _code_page(contents: list[bytes]) -> str:
    """Guesses the files' code page: cp1252, unless non-ASCII bytes come in runs or are undefined there."""
    content = b"\n".join(contents)
    if not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", content):
        return "cp1252"
    from charset_normalizer import from_bytes

    words = b" ".join(dict.fromkeys(re.findall(rb"[^,;\t\r\n]*[\x80-\xff][^,;\t\r\n]*", content)))
    usual = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp932", "gbk", "cp949", "cp950"]
    best = from_bytes(words, cp_isolation=[*usual, "mac_roman", "cp850"]).best()
    return best.encoding if best else "cp1252"


def _grid(sheet: Sheet, title: str, text: str) -> Cells:
    if declared := re.match(r'"?sep=(.)"?\r?\n', text, re.I):
        separator, text = declared[1], text[declared.end() :]  # Excel shows no row for this line
    else:
        separator = max(_NO_SEPARATOR + _SEPARATORS, key=lambda separator: _fit(sheet, text, separator))
    grid = Cells(decimal_point=separator == ",")
    size = number = 0
    try:
        for number, fields in enumerate(_records(text, separator), 1):
            if any(fields):
                grid[number] = [_cell(field) for field in fields]
                size += len(fields)
                check_size(title, len(grid), size)
    except csv.Error:
        message = "A quotation mark opened in this row is never closed. Close it, or double it if it is part of a name."
        raise InvalidInput([Problem(title, address(number + 1, 0), message)]) from None
    _check_widths(sheet, title, grid, separator)
    return grid


def _records(text: str, separator: str) -> Iterator[list[str]]:
    """Yields the fields of each row. Raises csv.Error if a quoted field runs on to the end of the file."""
    end = "\x1e"
    lines = io.StringIO(f"{text}\n{end}", newline="")
    for fields in csv.reader(lines, delimiter=separator, skipinitialspace=True):
        if fields == [end]:
            return
        if fields and fields[-1].endswith(end):
            raise csv.Error
        yield fields


def _fit(sheet: Sheet, text: str, separator: str) -> tuple[int, int]:
    """Scores a separator by the most known headers that it gives one of the top lines, then by that line's cells."""
    best = (0, 0)
    for line in islice(io.StringIO(text[:100_000], newline=None), 100):
        fields = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
        known = {match[0].name for field in fields if (match := match_column(field.strip(), sheet.columns))}
        best = max(best, (len(known), len(fields)))
    return best


def _cell(field: str) -> object:
    if kept := re.fullmatch(r'="(.*)"', field):  # how exports keep a code's zeros from Excel
        return kept[1]
    if field.startswith("#") and _ERROR.fullmatch(field.strip()):
        return ErrorValue(field.strip())
    return field or None


def _check_widths(sheet: Sheet, title: str, grid: Cells, separator: str) -> None:
    """Refuses rows wider than the header: an unquoted separator would shift their cells under the wrong headers."""
    top = header_row(sheet, grid)
    if top is None or not any(match_column(cell, sheet.columns) for cell in grid[top] if isinstance(cell, str)):
        return
    width = len(grid[top])
    message = (
        f'This row has more cells than its header. Put any number or name that has "{separator}" in it '
        "in quotation marks, or add the missing header."
    )
    body = {number: cells for number, cells in grid.items() if number > top}
    # Some programs end every row, but not the header, with a separator.
    padded = len(body) > 1 and all(len(cells) == width + 1 and is_blank(cells[-1]) for cells in body.values())
    full = any(len(cells) == width for cells in body.values())
    problems = [
        Problem(title, address(number, width), message)
        for number, cells in body.items()
        if len(cells) > width and not padded and (full or not all(map(is_blank, cells[width:])))
    ]
    if problems:
        raise InvalidInput(problems)
