"""A clean workbook, messed up at random, is the same case: as cells, as a file, as CSV and as its tidied tables."""

import csv
import io
import os
import random
from datetime import date, datetime, timedelta

import pytest
import xlsxwriter

from scplan_xl.data.grid import Cells, Merge
from scplan_xl.data.names import as_name
from scplan_xl.data.schema.declare import Type
from scplan_xl.data.schema.sheets import SHEETS
from scplan_xl.io.csv.read import read_folder
from scplan_xl.io.frames import input_tables
from scplan_xl.io.load import build_case
from scplan_xl.io.xlsx.read import read_grids
from tests.periods.random_cases import random_sheets
from tests.support import grids

from .support import bare, rows

SEEDS = range(int(os.environ.get("SCPLAN_TEST_SEEDS", "25")))
DATES = ("%Y-%m-%d", "%d.%m.%Y", "%d %b %Y", "%B %d, %Y", "%Y%m%d", "%m/%d/%Y")
UNITS = {"money": "EUR", "money per unit": "€/unit", "quantity": "units"}


def clean_book(seed):
    """With periods named by dates."""
    lengths, sheets = random_sheets(seed)
    book = grids(lengths, **sheets)
    for grid in book.values():
        if "Period" in grid[1]:
            index = grid[1].index("Period")
            for cells in list(grid.values())[1:]:
                if index < len(cells) and cells[index]:
                    cells[index] = date(2027, 1, 13) + timedelta(cells[index])
    return book


class Mess:
    def __init__(self, seed, merging):
        self.draw = random.Random(seed)
        self.mark = self.draw.choice(".,")
        self.merging = merging

    def maybe(self):
        return self.draw.random() < 0.5

    def respelled(self, text):
        return self.draw.choice((text, text.upper(), text.lower(), f" {text}\u00a0", text.replace(" ", "  ")))

    def cell(self, value, column):
        if value is None or self.maybe():
            return value
        if isinstance(value, date):
            serial = (value - date(1899, 12, 30)).days
            return self.draw.choice((serial, value.strftime(self.draw.choice(DATES)) if column.refers else serial))
        if column.type in (Type.NUMBER, Type.WHOLE):
            text = f"{value:,.4f}".translate(str.maketrans(".,", ".," if self.mark == "." else ",."))
            return f"{text} €" if column.unit == "money" and self.maybe() else text
        listed = column.refers or column.type in (Type.CHOICE, Type.YES_NO)
        return self.respelled(value) if listed and isinstance(value, str) else value

    def header(self, column):
        unit = UNITS.get(column.unit) if self.maybe() else None
        return self.respelled(column.name) + (f" ({unit})" if unit else "")

    def sheet(self, sheet, grid):
        header, *body = grid.values()
        order = self.draw.sample(range(len(header)), len(header))
        columns = [sheet.by_name[header[index]] for index in order]
        body = [[cells[index] if index < len(cells) else None for index in order] for cells in body]
        left = [None] * self.draw.randrange(3)
        lines = [[f"{sheet.name} for the plant"], []][: self.draw.randrange(3)]
        lines.append([*left, *map(self.header, columns), "Checked by"])
        merged, above = [], None
        for cells in body:
            line = [*left, *map(self.cell, cells, columns), self.draw.choice(("ok", None))]
            if self.merging and above and columns[0].refers and cells[0] and cells[0] == above[0] and len(cells) > 1:
                line[len(left)], above = None, None
                merged.append(Merge(len(lines), len(left), len(lines) + 1, len(left)))
                lines.append(line)
                continue
            lines += [[]] * (self.draw.random() < 0.1) + [line]
            above = cells
        figures = [c.type is Type.NUMBER for c in columns]
        first = next((i for i, column in enumerate(columns) if column.type is Type.NAME and column.required), None)
        if body and first is not None and sheet.name != "Settings" and self.maybe():
            total = [sum(row[i] or 0 for row in body) if figure else None for i, figure in enumerate(figures)]
            total[first] = self.draw.choice(("Total", "Grand total", "Summe"))
            lines.append([*left, *total])
        if self.maybe():
            lines += [[], [*left, "Source: the ERP export"]]
        return rows(*lines, merged=merged)

    def book(self, clean):
        titles = self.draw.sample(list(clean), len(clean))
        return {self.respelled(name): self.sheet(SHEETS[name], clean[name]) for name in titles} | {"Mine": Cells()}


def as_file(book):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "default_date_format": "d-mmm-yy"}) as file:
        for title, grid in book.items():
            sheet = file.add_worksheet(title)
            for merge in grid.merged:
                sheet.merge_range(merge.first_row - 1, merge.first_column, merge.last_row - 1, merge.last_column, "")
            for number, cells in grid.items():
                sheet.write_row(number - 1, 0, cells)
    return content.getvalue()


@pytest.mark.parametrize("seed", SEEDS)
def test_a_messy_workbook_is_the_same_case(seed):
    clean = clean_book(seed)
    expected = bare(build_case(clean))
    assert expected.calendar.start == datetime(2027, 1, 14)
    messy = Mess(seed, merging=True).book(clean)
    assert bare(build_case(messy)) == expected
    assert bare(build_case(read_grids(as_file(messy)))) == expected
    tidied = {name: rows(table.headers, *table.rows) for name, table in input_tables(messy).items()}
    assert bare(build_case(tidied)) == expected


@pytest.mark.parametrize("seed", SEEDS)
def test_a_messy_folder_is_the_same_case(seed, tmp_path):
    clean, mess = clean_book(seed), Mess(seed, merging=False)
    for title, grid in mess.book(clean).items():
        encoding = mess.draw.choice(("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"))
        with (tmp_path / f"{title}.csv").open("w", encoding=encoding, newline="") as file:
            writer = csv.writer(file, delimiter=mess.draw.choice(",;\t"))
            for cells in grid.values():
                writer.writerow(f"{c:.6f}" if isinstance(c, float) and c % 1 else c and as_name(c) for c in cells)
    assert bare(build_case(read_folder(tmp_path))) == bare(build_case(clean))
