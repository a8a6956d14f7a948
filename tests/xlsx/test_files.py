"""Where the bytes go, and what happens when they cannot."""

import errno
import os
import sys
import tempfile
from pathlib import Path

import pytest

from scplan_xl.io.xlsx.save import SaveError, check_target, save_results

from .books import load, plain_book, report, rezip, rich_book, run, swap
from .consistency import assert_consistent, unzip

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX modes and links")
ORIGINAL = plain_book()


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    (home := tmp_path / "home").mkdir()
    monkeypatch.setattr(Path, "home", lambda: home)
    monkeypatch.setattr(tempfile, "tempdir", str(home))
    return home


@pytest.fixture
def book(tmp_path):
    (tmp_path / "work").mkdir()
    (path := tmp_path / "work" / "Book.xlsx").write_bytes(ORIGINAL)
    return path


def save(path):
    return save_results(ORIGINAL, report(), path, source=path)


def assert_went_beside(book, reason, name="Book (plan).xlsx"):
    before = book.read_bytes()
    saved = save(book)
    assert (saved.path, book.read_bytes()) == (book.with_name(name), before)
    assert reason in saved.notes[0]
    assert name in saved.notes[0]
    assert_consistent(saved.path.read_bytes())
    assert not list(book.parent.glob("*.tmp"))


@posix
def test_a_link_is_followed_and_permissions_are_kept(tmp_path, book):
    book.chmod(0o640)
    (link := tmp_path / "Link.xlsx").symlink_to(book)
    assert save(link).path == link
    assert link.is_symlink()
    assert "Summary" in load(book.read_bytes())
    assert book.stat().st_mode & 0o777 == 0o640
    assert list(book.parent.iterdir()) == [book]


@pytest.mark.parametrize(("lock", "program"), [("~$Book.xlsx", "Excel"), (".~lock.Book.xlsx#", "LibreOffice")])
def test_an_open_workbook_is_left_alone(book, lock, program):
    book.with_name(lock).touch()
    assert_went_beside(book, f"open in {program}")
    assert_went_beside(book, f"open in {program}", "Book (plan 2).xlsx")


def test_a_lock_that_shows_only_on_replacing(book, monkeypatch):
    replace = Path.replace

    def locked(path, target):
        if target.name == book.name:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", locked)
    assert_went_beside(book, "open in another program")


@posix
def test_a_read_only_workbook_is_left_alone_and_its_copy_is_as_private(book):
    book.chmod(0o400)
    assert_went_beside(book, "read-only")
    assert book.with_name("Book (plan).xlsx").stat().st_mode & 0o777 == 0o600


def test_edits_made_during_the_solve_are_not_lost(book):
    book.write_bytes(plain_book("Edited"))
    assert_went_beside(book, "was changed")


def test_a_workbook_moved_during_the_solve_is_not_put_back(book):
    book.unlink()
    assert "moved or deleted" in save(book).notes[0]
    assert not book.exists()


def test_another_target_is_overwritten(book):
    (other := book.with_name("Other.xlsx")).write_bytes(b"an earlier plan")
    assert save_results(ORIGINAL, report(), other, source=book).path == other
    assert book.read_bytes() == ORIGINAL


@posix
def test_a_read_only_folder_sends_results_home(book, home):
    book.parent.chmod(0o555)
    saved = save(book)
    book.parent.chmod(0o755)
    assert saved.path == home / "Book (plan).xlsx"
    assert str(saved.path) in saved.notes[0]
    assert book.read_bytes() == ORIGINAL


def test_a_full_disk_leaves_nothing_behind(book, home, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(SaveError, match="No space left"):
        save(book)
    assert (list(book.parent.iterdir()), list(home.iterdir()), book.read_bytes()) == ([book], [], ORIGINAL)


def test_the_package_takes_the_kind_of_its_extension(tmp_path):
    content, _ = run(tmp_path, ORIGINAL, report(), "Book.XLSM")
    assert b"macroEnabled" in unzip(content)["[Content_Types].xml"]
    assert b"macroEnabled" not in unzip(run(tmp_path, content, report())[0])["[Content_Types].xml"]


def strict():
    parts = unzip(ORIGINAL)
    swap(parts, "_rels/.rels", "schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument")
    return rezip(parts)


@pytest.mark.parametrize(
    ("original", "name", "message"),
    [
        (plain_book, "Book.csv", r"ends in \.xlsx"),
        (plain_book, "missing/Book.xlsx", "no folder"),
        (plain_book, "home", "is a folder"),
        (lambda: rich_book(macros=True), "Book.xlsx", r"macros.*Book\.xlsm"),
        (strict, "Book.xlsx", "Strict.*Save As"),
        (lambda: b"text", "Book.xlsx", "not a sound"),
        (lambda: rezip({"other.txt": b""}), "Book.xlsx", "not a sound"),
    ],
)
def test_mistakes_are_told_before_the_solve(tmp_path, home, original, name, message):
    with pytest.raises(SaveError, match=message):
        check_target(original(), tmp_path / name)
    with pytest.raises(SaveError, match=message):
        save_results(original(), report(), tmp_path / name)
    assert list(tmp_path.rglob("*")) == [home]
