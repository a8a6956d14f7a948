"""Saves results into a workbook file, or into a new file if that one cannot safely be replaced."""

from __future__ import annotations

import tempfile
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ...data.grid import Grid
from ...report.layout import Sheet
from .book import WorkbookPart
from .change_detection import with_change_detection
from .files import is_read_only, write_atomically, write_new
from .insert import insert_results
from .ownership import read_ownership
from .package import DAMAGE, ROOT, Package
from .read import read_grids

# Excel refuses a file whose extension disagrees with the type that its workbook part declares.
_CONTENT_TYPES = {
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml",
    ".xlsm": "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
}
_MACROS = ("vbaProject", "xlMacrosheet", "xlIntlMacrosheet")


@dataclass(frozen=True)
class Saved:
    path: Path
    notes: tuple[str, ...]  # sentences for the user


class SaveError(OSError):
    """The results could not be saved, and nothing was written. The message gives the cause and the remedy."""


def check_target(original: bytes, target: Path) -> None:
    """Raises SaveError if it is clear before solving that the results cannot be saved to `target`."""
    _check_path(target)
    _open_for(original, target)


def refuse_to_drop_sheets(original: bytes, target: Path) -> None:
    """Raises SaveError if `target` is a workbook with sheets of the user's that `original` lacks."""
    try:
        book = WorkbookPart(Package(target.read_bytes()))
        kept = {tab.title.casefold() for tab in (*read_ownership(book, []).tabs, *WorkbookPart(Package(original)).tabs)}
    except (OSError, *DAMAGE):
        return
    if lost := [tab.title for tab in book.tabs if tab.title.casefold() not in kept]:
        raise SaveError(f'Replacing "{target}" would lose its sheet "{lost[0]}". Save under another name.')


def save_results(
    original: bytes,
    sheets: Sequence[Sheet],
    target: Path,
    *,
    source: Path | None = None,
    remove: Collection[str] = (),
    inputs: Mapping[str, Grid] | None = None,
) -> Saved:
    """Writes the package `original`, which was read from `source`, to `target` with `sheets` as its results.

    They replace the earlier sheets of their own groups, and the groups in `remove` are taken out.
    `inputs` spares reading the grids of `original` again.
    """
    _check_path(target)
    content, notes = with_results(original, sheets, target, remove, inputs)

    # Asked last, so that the answer has the least time to go out of date.
    try:
        obstacle = _obstacle(original, target, source)
        if not obstacle:
            write_atomically(target, content)
            return Saved(target, tuple(notes))
    except PermissionError:
        obstacle = "is open in another program, or you may not change it"
    except OSError as error:
        obstacle = f"could not be written ({error.strerror or error})"

    for folder in _fallback_folders(target):
        with suppress(OSError):
            if not is_read_only(folder):
                path = write_new(folder, target, content)
                where = f'"{path.name}" beside it' if folder == target.parent else f'"{path}"'
                why = "" if folder == target.parent else ", and no new file could be made beside it"
                return Saved(path, (f'"{target.name}" {obstacle}{why}, so the results are in {where}.', *notes))
    raise SaveError(
        f'"{target}" {obstacle}, and no other place would take the results. The file is unchanged. '
        "Free some disk space or save to a folder you can write to, then optimize again."
    )


def with_results(
    original: bytes,
    sheets: Sequence[Sheet],
    target: Path,
    remove: Collection[str] = (),
    inputs: Mapping[str, Grid] | None = None,
) -> tuple[bytes, list[str]]:
    """Returns the workbook with the results inserted, in the file type of `target`, and notes for the user."""
    book = _open_for(original, target)
    notes = insert_results(book, with_change_detection(sheets, lambda: inputs or read_grids(original)), remove)
    book.package.set_content_type(book.part, _CONTENT_TYPES[target.suffix.lower()])
    return book.package.to_bytes(), notes


def _open_for(original: bytes, target: Path) -> WorkbookPart:
    try:
        package = Package(original)
        if any("purl.oclc.org" in link.type for link in package.relationships(ROOT)):
            raise SaveError(
                "Results cannot be added to a Strict Open XML workbook. "
                'In Excel, use Save As and choose the type "Excel Workbook (*.xlsx)".'
            )
        book = WorkbookPart(package)
        if not book.tabs:
            raise ValueError("it has no sheets")
    except DAMAGE as error:
        raise SaveError(
            f"Results cannot be added to this file, which is not a sound .xlsx or .xlsm workbook ({error}). "
            "Open it in Excel and save it as .xlsx."
        ) from error
    if target.suffix.lower() == ".xlsx" and package.related(book.part, *_MACROS):
        raise SaveError(
            f'The workbook has macros, which "{target.name}" cannot hold. Save to "{target.stem}.xlsm" instead.'
        )
    return book


def _check_path(target: Path) -> None:
    try:
        is_folder, has_folder = target.is_dir(), target.resolve().parent.is_dir()
    except (OSError, RuntimeError, ValueError) as error:  # too long a name, a closed folder, a loop of links
        raise SaveError(f'"{target}" cannot be used ({error}). Choose another name or folder.') from error
    if is_folder:
        raise SaveError(f'"{target}" is a folder. Name a file, such as "{target / "Plan.xlsx"}".')
    if target.suffix.lower() not in _CONTENT_TYPES:
        raise SaveError(f'Results cannot be saved as "{target.name}". Give a name that ends in .xlsx or .xlsm.')
    if not has_folder:
        raise SaveError(f'There is no folder "{target.resolve().parent}". Make it, or save somewhere else.')


def _obstacle(original: bytes, target: Path, source: Path | None) -> str | None:
    """Returns why the target must not be replaced, worded to follow its name, or None if it may be."""
    real = target.resolve()
    if not real.exists():
        if source and source.resolve() == real:
            return "was moved or deleted while the plan was being made"
    else:
        for path in (target, real):
            for program, lock in (("Excel", f"~${path.name}"), ("LibreOffice", f".~lock.{path.name}#")):
                with suppress(OSError):  # the lock's name may be longer than the system allows
                    if path.with_name(lock).exists():
                        return f'is open in {program} (if it is not, delete the leftover file "{lock}")'
        if source and source.exists() and source.samefile(real) and real.read_bytes() != original:
            return "was changed while the plan was being made from its earlier contents"
        if is_read_only(real):
            return "is read-only"
    return "is in a read-only folder" if is_read_only(real.parent) else None


def _fallback_folders(target: Path) -> Iterator[Path]:
    """Yields the folders to try when the target cannot be written, the easiest to find first."""
    yield target.parent
    with suppress(RuntimeError):  # an account without a home
        yield Path.home() / "Documents"
        yield Path.home()
    with suppress(OSError):
        yield Path(tempfile.gettempdir())
