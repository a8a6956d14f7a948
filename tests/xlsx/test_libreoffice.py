"""A real spreadsheet program opens the file, calculates on the results and keeps the marks."""

import shutil
import subprocess

import pytest

from .books import load, report, rezip, rich_book, run, swap
from .consistency import unzip


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_run_after_libreoffice_has_saved(tmp_path):
    parts = unzip(run(tmp_path, rich_book(), report(1))[0])
    # Without a cached value, since LibreOffice does not heed the request to recalculate on loading.
    row = '<row r="9"><c r="A9"><f>Profit+SUM(Shipments[Quantity])+Summary!B6</f></c></row>'
    swap(parts, "xl/worksheets/sheet1.xml", "</sheetData>", row + "</sheetData>")
    run(tmp_path, rezip(parts), report(1000))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", "Book.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=180)
    saved = (tmp_path / "saved" / "Book.xlsx").read_bytes()
    before = load(saved, data_only=True)
    assert before["Demand"]["A9"].value == 1000 + 12 + 100
    assert any(b"Summary!$B$6:$B$9" in part for name, part in unzip(saved).items() if "charts/" in name)

    content, notes = run(tmp_path, saved, report(5))
    after = load(content)
    assert (after.sheetnames, after["Summary"]["B3"].value, notes) == (before.sheetnames, 5, ())
    assert list(after["Shipments"].tables) == ["Shipments"]
