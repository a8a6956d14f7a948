"""Reads the input sheets of an .xlsx or .xlsm package."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path

from ...data.grid import Cells, Grid, format_code
from ...data.sheet_names import is_read
from ...problems import InvalidInput, invalid
from .markup import Element
from .package import DAMAGE, ROOT, Package
from .sheet_reader import SheetReader, rich_text
from .text import unescape

MOST_FILE_BYTES = 100 * 2**20
MOST_UNPACKED_BYTES = 2**30

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # how both .xls and encrypted workbooks begin
_SAVE_AS = 'Open it in Excel, choose Save As, and pick the type "Excel Workbook (*.xlsx)".'
# Formats that a file may use by number alone. Those of dates differ by country, but are always dates.
_BUILT_IN = {9: "0%", 10: "0.00%", 20: "h:mm", 21: "h:mm:ss", 46: "[h]:mm:ss"} | dict.fromkeys(
    (*range(14, 20), 22, *range(27, 37), 45, 47, *range(50, 59)), "yyyy-mm-dd"
)


def read_file(path: Path) -> bytes:
    try:
        if path.stat().st_size > MOST_FILE_BYTES:
            raise invalid(
                f'"{path}" is larger than {MOST_FILE_BYTES >> 20} MB. Copy the input sheets into a new workbook.'
            )
        return path.read_bytes()
    except FileNotFoundError:
        # File managers hide extensions, so they are easily left out.
        meant = next(filter(os.path.isfile, (f"{path}.xlsx", f"{path}.xlsm")), None)
        remedy = f'Did you mean "{meant}"?' if meant else 'Check the name, or make one with "scplan new".'
        raise invalid(f'There is no file "{path}". {remedy}') from None
    except OSError as error:
        raise invalid(f'"{path}" cannot be read: {error.strerror}. Name a workbook you can open.') from None


def read_grids(package: bytes, also: Callable[[str], bool] = lambda title: False) -> dict[str, Grid]:
    """Returns a grid for each sheet by title. Only input, the last run and those that `also` selects are filled."""
    if not package.startswith(b"PK"):
        raise invalid(_what_it_is(package))
    try:
        return _read(Package(package), also)
    except InvalidInput:
        raise
    except (*DAMAGE, EOFError, RuntimeError, OSError) as error:
        raise invalid(
            f"This file is damaged, and cannot be read as an Excel workbook ({error}). "
            "Use Open and Repair in Excel and save it as .xlsx, or go back to an earlier copy."
        ) from error


def _what_it_is(content: bytes) -> str:
    if content.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            return (
                "This workbook is encrypted. In Excel, remove its password under File > Info > Protect Workbook, "
                "or its sensitivity label, and save a copy as .xlsx."
            )
        return f"This is an old .xls file, or it has a password. {_SAVE_AS} Set no password."
    if not content:
        return "This file is empty, so it cannot be read as an Excel workbook. Copy or download it again."
    return f"This file cannot be read as an Excel workbook. {_SAVE_AS} For CSV files, name the folder that holds them."


def _read(package: Package, also: Callable[[str], bool]) -> dict[str, Grid]:
    if package.unpacked_size > MOST_UNPACKED_BYTES:
        raise invalid(
            f"This workbook unpacks to more than {MOST_UNPACKED_BYTES >> 20:,} MB. Delete the unused rows and columns "
            "of its sheets, or copy the input sheets' values into a workbook of their own."
        )
    part = next(iter(package.related(ROOT, "officeDocument")), "")
    book = package.xml(part) if part.lower().endswith(".xml") else None
    if book is None or book.find("{*}sheets") is None:
        raise invalid(
            f"This file cannot be read as an Excel workbook: it is of another type, such as .xlsb or .ods. {_SAVE_AS}"
        )
    date1904 = any(entry.get("date1904") in ("1", "true") for entry in book.iterfind("{*}workbookPr"))
    strings = [rich_text(item) for name in package.related(part, "sharedStrings") for item in package.xml(name)]
    formats = [code for name in package.related(part, "styles") for code in _number_formats(package.xml(name))]
    reader = SheetReader(strings, formats, date1904)
    links = {link.id: link for link in package.relationships(part)}
    grids: dict[str, Grid] = {}
    streamed = []
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        title = unescape(sheet.get("name"))
        grids[title] = Cells()
        if is_read(title) or also(title):
            link = links.get(next((value for name, value in sheet.items() if name.endswith("}id")), ""))
            if link is None:
                raise ValueError(f'its sheet "{title}" is missing')
            if link.kind == "worksheet":
                with package.open(link.part) as stream:
                    grids[title] = reader.read(title, stream)
                streamed.append(link.part)
    package.check(but=streamed)  # now, rather than when the results are to be saved
    # Programs that write formulas without calculating them may store 0, and ask Excel to calculate on opening.
    if any(
        (entry.get("calcId"), entry.get("fullCalcOnLoad")) == ("124519", "1") for entry in book.iterfind("{*}calcPr")
    ):
        reader.distrust_zeros()
    return grids


def _number_formats(styles: Element) -> list[str]:
    """Returns the number format of each cell style by index, with "" for General."""
    codes = _BUILT_IN | {int(f.get("numFmtId")): f.get("formatCode", "") for f in styles.iterfind("{*}numFmts/*")}
    found = (codes.get(int(style.get("numFmtId", 0)), "") for style in styles.iterfind("{*}cellXfs/*"))
    return ["" if format_code(code).lower() == "general" else code for code in found]
