"""Where the add-in keeps its files."""

from __future__ import annotations

from pathlib import Path

from platformdirs import user_documents_path

from ..io.starters import shipped


def macro_file(name: str) -> Path:
    return shipped("macros") / name


def addin_file(name: str) -> Path:
    """Returns a path in ~/.scplan, which the macros know too. Under AppData, Store Python's files would be hidden."""
    return Path.home() / ".scplan" / name


def with_folder(path: Path) -> Path:
    """Creates the folder of `path`, and returns `path`."""
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def documents() -> Path:
    folder = user_documents_path()
    return folder if folder.is_dir() else Path.home()
