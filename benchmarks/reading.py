"""Times reading the chemicals example: clean, formatted down to the last row, and with many rows of demand."""

from __future__ import annotations

import time
from collections.abc import Iterable

from scplan_xl.data.grid import MOST_ROWS
from scplan_xl.io.load import build_case
from scplan_xl.io.template import author_workbook
from scplan_xl.io.xlsx.book import WorkbookPart
from scplan_xl.io.xlsx.package import Package
from scplan_xl.io.xlsx.read import read_grids
from scplan_xl.problems import InvalidInput
from tools import chemicals

_FIRST, _LAST = 10_000, 1_048_576


def _with_rows(content: bytes, rows: Iterable[str]) -> bytes:
    package = Package(content)
    part = next(tab.part for tab in WorkbookPart(package).tabs if tab.title == "Demand")
    package.write(part, package.read(part).replace(b"</sheetData>", f"{''.join(rows)}</sheetData>".encode()))
    return package.to_bytes()


def main() -> None:
    clean = author_workbook(chemicals.tables())
    numbers = range(_FIRST, _LAST + 1)
    books = {
        "clean": clean,
        "every row formatted": _with_rows(clean, (f'<row r="{n}" s="1" customFormat="1"/>' for n in numbers)),
        "six cells of every row formatted": _with_rows(
            clean, (f'<row r="{n}">' + "".join(f'<c r="{c}{n}" s="1"/>' for c in "ABCDEF") + "</row>" for n in numbers)
        ),
        "past the limit on rows": _with_rows(
            clean, (f'<row r="{n}">' + "<c><v>1</v></c>" * 6 + "</row>" for n in numbers[:MOST_ROWS])
        ),
    }
    for name, content in books.items():
        began = time.perf_counter()
        try:
            build_case(read_grids(content))
        except InvalidInput:
            name += ", refused"
        unpacked = Package(content).unpacked_size
        print(f"{name}: {time.perf_counter() - began:.2f} s, {unpacked / 2**20:.0f} MB unpacked")


if __name__ == "__main__":
    main()
