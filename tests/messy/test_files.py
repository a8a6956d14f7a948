"""What a workbook file can hold, files that cannot be read, and saves that are cut short."""

import io
import os
import signal
import subprocess
import sys
import zipfile
from datetime import datetime, time, timedelta

import pytest
import xlsxwriter

import scplan_xl
from scplan_xl.data import grid
from scplan_xl.data.grid import ErrorValue, Merge, Percent, Uncalculated
from scplan_xl.data.names import as_name
from scplan_xl.io.xlsx import read, sheet_reader
from scplan_xl.io.xlsx.files import write_atomically
from scplan_xl.io.xlsx.read import read_grids
from tests.support import PRESS, write_book

SHEET = "xl/worksheets/sheet1.xml"
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"


def written(fill, **options):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, **options}) as book:
        fill(book.add_worksheet("Demand"), lambda code: book.add_format({"num_format": code}))
    return content.getvalue()


def repacked(content, changes):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(packed, "w") as new:
        for name, part in ({name: old.read(name) for name in old.namelist()} | changes).items():
            if part is not None:
                new.writestr(name, part)
    return packed.getvalue()


def with_rows(xml):
    sheet = f'<worksheet xmlns="{MAIN}"><sheetData>{xml}</sheetData></worksheet>'
    return repacked(written(lambda *_: None), {SHEET: sheet})


def refusal(content):
    with pytest.raises(scplan_xl.InvalidInput) as caught:
        read_grids(content)
    return str(caught.value)


@pytest.mark.parametrize("date1904", [False, True])
def test_cells_keep_what_their_formats_say(date1904):
    moments = [datetime(2027, 3, 1, 6), time(1, 30), timedelta(hours=36)]

    def fill(sheet, style):
        for column, (moment, code) in enumerate(zip(moments, ("[$-407]mmm yy", "h:mm", "[h]:mm"), strict=True)):
            sheet.write_datetime(0, column, moment, style(code))
        for column, (number, code) in enumerate([(42, "0000"), (0.05, "0.0%"), (5, '0"%"'), (3, '[Red]0 "days"')]):
            sheet.write_number(1, column, number, style(code))
        sheet.merge_range("B3:C4", "a_x0041_\x07", None)
        sheet.set_row(1, options={"hidden": True})
        sheet.write_rich_string("A5", "Bo", style("@"), "lt")

    cells = read_grids(written(fill, date_1904=date1904))["Demand"]
    assert cells == {1: moments, 2: [42, 0.05, 5, 3], 3: [None, "a_x0041_\x07"], 5: ["Bolt"]}
    assert (as_name(cells[2][0]), [isinstance(cell, Percent) for cell in cells[2][1:3]]) == ("0042", [True, False])
    assert (cells.merged, cells.hidden_rows, cells.date1904) == ([Merge(3, 1, 4, 2)], {2}, date1904)


def test_the_ways_other_programs_write_cells():
    cells = (
        '<row><c t="inlineStr"><is><t>東京</t><rPh><t>トウキョウ</t></rPh></is></c><c/><c t="b"><v>1</v></c></row>'
        '<row><c t="d"><v>2027-03-01T00:00:00</v></c><c t="e"><v>#REF!</v></c><c><f t="shared" si="0"/></c>'
        '<c t="str"><f>""</f><v></v></c></row>'
    )
    expected = {1: ["東京", None, True], 2: [datetime(2027, 3, 1), ErrorValue("#REF!"), Uncalculated()]}
    assert read_grids(with_rows(cells))["Demand"] == expected
    prefixed = f"<sheetData>{cells}</sheetData></worksheet>".replace("<", "<x:").replace("<x:/", "</x:")
    sheet = f'<?xml version="1.0" encoding="UTF-16"?><x:worksheet xmlns:x="{MAIN}">{prefixed}'.encode("utf-16")
    assert read_grids(repacked(with_rows(""), {SHEET: sheet}))["Demand"] == expected


@pytest.mark.parametrize(("other", "expected"), [(0, [Uncalculated()] * 2), (3, [0, 3])])
def test_a_writers_placeholder_zeros_are_no_results(other, expected):
    def fill(sheet, _):
        sheet.write_formula("A1", "=1+1")
        sheet.write_formula("B1", "=1+2", None, other)

    assert read_grids(written(fill))["Demand"] == {1: expected}


def test_rows_that_are_only_formatted_are_not_parsed(monkeypatch):
    parsed, parse = [], sheet_reader.parse
    monkeypatch.setattr(sheet_reader, "parse", lambda text: parsed.append(len(text)) or parse(text))
    empty = "".join(f'<row r="{n}" customHeight="1"><c r="A{n}" s="1"/></row>' for n in range(2, 100_000))
    content = with_rows(f'<row r="1"><c><v>1</v></c></row>{empty}<row r="1048576"><c><v>2</v></c></row>')
    assert read_grids(content)["Demand"] == {1: [1], 1048576: [2]}
    assert sum(parsed) < len(empty) / 10


def test_limits(monkeypatch, tmp_path):
    content = with_rows('<row><c r="J1"><v>1</v></c></row>' * 3)
    for module, name, words in (
        (grid, "MOST_CELLS", "Demand!A1: This sheet's rows span more than 2 cells"),
        (grid, "MOST_ROWS", "more than 2 filled rows"),
        (read, "MOST_UNPACKED_BYTES", "unpacks to more than"),
    ):
        with monkeypatch.context() as patch:
            patch.setattr(module, name, 2)
            assert words in refusal(content)
    with (tmp_path / "Big.xlsx").open("wb") as file:
        file.truncate(read.MOST_FILE_BYTES + 1)
    with pytest.raises(scplan_xl.InvalidInput, match="larger than 100 MB"):
        scplan_xl.load(tmp_path / "Big.xlsx")


def test_files_that_cannot_be_read_get_the_way_out():
    sound = with_rows("<row><c><v>1</v></c></row>")
    for content, words in (
        (b"", "is empty"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "remove its password"),
        (sound[: len(sound) // 2], "Open and Repair"),
        (sound.replace(b"<v>1</v>", b"<v>7</v>"), "damaged"),
        (sound.replace(b"Office Theme", b"Office Thema"), "damaged"),
        (repacked(sound, {SHEET: None}), '"Demand" is missing'),
        (repacked(sound, {SHEET: f'<worksheet xmlns="{MAIN}"><sheetData><row>'}), "cut short"),
        (with_rows('<row><c t="s"><v>9</v></c></row>'), "damaged"),
        (repacked(sound, {"_rels/.rels": None}), "another type"),
    ):
        assert words in refusal(content)


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize(("kill", "content", "drafts"), [("SIGTERM", b"new", 0), ("SIGKILL", b"old", 1)])
def test_a_kill_during_a_save_leaves_a_whole_file(tmp_path, kill, content, drafts):
    (book := tmp_path / "Book.xlsx").write_bytes(b"old")
    script = (
        "import os, pathlib, signal, sys; from scplan_xl.io.xlsx.files import write_atomically;"
        f"os.fsync = lambda _: signal.raise_signal(signal.{kill}); write_atomically(pathlib.Path(sys.argv[1]), b'new')"
    )
    assert subprocess.run([sys.executable, "-c", script, book]).returncode == -getattr(signal, kill)
    left = list(tmp_path.glob(".scplan-*"))
    assert (book.read_bytes(), len(left)) == (content, drafts)
    for draft in left:
        os.utime(draft, (0, 0))
    write_atomically(book, b"later")
    assert list(tmp_path.iterdir()) == [book]


def test_awkward_names_and_paths_come_through(tmp_path, monkeypatch):
    (folder := tmp_path / "Größe & co's plan").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(folder))
    names = {"Bolt": 'A&B\'s "best" <1>', "Press": "+1@x", "Plant": "-Zürich 東京"}
    sheets = dict(PRESS)
    for old, new in names.items():
        sheets = {title: text.replace(old, new) for title, text in sheets.items()}
    tables = scplan_xl.load(write_book(folder / "é 1.xlsx", (1, 1), **sheets)).tables
    tables = {title: frame.replace("+1@x", "=1+1") for title, frame in tables.items()}
    result = scplan_xl.optimize(tables)
    saved = result.save(folder / "é 2.xlsx").path
    assert result.objective == 155
    assert scplan_xl.load(saved).tables["Lines"]["Line"].tolist() == ["=1+1"]
    with zipfile.ZipFile(saved) as archive:
        for name in (name for name in archive.namelist() if name.endswith(".xml")):
            formulas = sheet_reader.parse(archive.read(name)).iter("{*}f")
            assert not any("1+1" in (f.text or "") or "best" in (f.text or "") for f in formulas)
    assert sorted(path.name for path in folder.iterdir()) == ["é 1.xlsx", "é 2.xlsx"]
