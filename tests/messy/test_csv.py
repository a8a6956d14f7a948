"""A folder of CSV files, in and out."""

import csv
import errno
import os

import pytest

import scplan_xl
from scplan_xl.data.grid import ErrorValue
from scplan_xl.io.csv.read import read_folder
from tests.support import PRESS


@pytest.fixture
def folder(tmp_path):
    (path := tmp_path / "Plan data").mkdir()
    for title, text in (PRESS | {"Periods": "Period|Length; 1|1; 2|1"}).items():
        (path / f"{title}.csv").write_text(text.replace("; ", "\n").replace("|", ",").replace("Bolt", "=1+1"))
    return path


def cells(tmp_path, content, name="Products.csv"):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_folder(tmp_path)["Products"]


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        ("sep=;\r\nProduct;Unit\r\nA,B;t", [["A,B", "t"]]),
        ('List, May\rProduct|Unit\r"A\nB"|t\r', [["Product", "Unit"], ["A\nB", "t"]]),
        ('Product\nBolt, large\n"Nut; small"\n', [["Bolt, large"], ["Nut; small"]]),
        ('Product, Unit\n="0042", #N/A\n5" pipe, "m"', [["0042", ErrorValue("#N/A")], ['5" pipe', "m"]]),
    ],
)
def test_dialects(tmp_path, content, rows):
    assert list(cells(tmp_path, content, "Book - Products.CSV").values())[1:] == rows


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["Öl", "Crème brûlée"]),
        ("cp1251", ["Соль поваренная", "Сахар белый", "Масло подсолнечное"]),
        ("cp932", ["ステンレスボルト", "六角ナット", "東京工場の製品"]),
    ],
)
def test_a_code_page_is_guessed_with_a_warning(tmp_path, encoding, names):
    grid = cells(tmp_path, "\n".join(["Product", *names]).encode(encoding))
    assert [row[0] for row in grid.values()][1:] == names
    assert f"read as {encoding}" in grid.warnings[0]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("Product,Unit\nA,t\nB,1,5", "Products!C3: This row has more cells"),
        ('Product,Unit\nA,t\n"B,t\nC,t', "Products!A3: A quotation mark"),
        (b"PK\x03\x04", "is a workbook"),
        (b"\xff\xfeP", "damaged"),
    ],
)
def test_what_would_be_misread_is_refused(tmp_path, content, words):
    with pytest.raises(scplan_xl.InvalidInput, match=words):
        cells(tmp_path, content)


def test_a_folder_without_input_is_refused(tmp_path):
    with pytest.raises(scplan_xl.InvalidInput, match="no CSV file named after"):
        read_folder(tmp_path)


def test_a_point_is_decimal_between_commas_but_not_between_semicolons(folder):
    (folder / "Stock.csv").write_text("Site,Product,Holding cost\nPlant,=1+1,1.125")
    assert scplan_xl.load(folder).tables["Stock"]["Holding cost"].tolist() == [1.125]
    (folder / "Stock.csv").write_text("Site;Product;Holding cost\nPlant;=1+1;1.125")
    with pytest.raises(scplan_xl.InvalidInput, match=r"Stock!C2.*thousands or decimals"):
        scplan_xl.load(folder)


def test_results_as_csv_or_as_a_workbook(folder, monkeypatch):
    result = scplan_xl.optimize(folder)
    results = result.save().path
    assert results == folder / "results"

    def contents():
        return {path.name: path.read_bytes() for path in results.iterdir()}

    fields = [
        f for text in contents().values() for row in csv.reader(text.decode("utf-8-sig").splitlines()) for f in row
    ]
    assert "'=1+1" in fields
    assert not any(field.startswith("=") for field in fields)
    assert b'"objective",155' in contents()["Summary.csv"]
    assert scplan_xl.optimize(result.save(folder / "Plan.xlsx").path).objective == 155

    (results / "Mine.csv").write_text("kept")
    before = contents()
    result.save()
    assert contents() == before
    with pytest.raises(scplan_xl.SaveError, match="CSV files of your own"):
        result.save(folder)

    written = iter(range(99))

    def filling(_):
        if next(written) >= 2:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", filling)
    with pytest.raises(scplan_xl.SaveError, match="No space left"):
        result.save()
    assert contents() == before
