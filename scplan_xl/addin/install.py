"""Puts the add-in where Excel loads it, and records which Python it is to run."""

from __future__ import annotations

import ctypes
import os
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..io.starters import ADDIN
from .paths import addin_file, macro_file, with_folder

SCRIPT = "scplan.applescript"
_INTERPRETER = "python.txt"


class SetupError(Exception):
    """The add-in cannot be installed or removed. The message gives the cause and the remedy."""


@dataclass(frozen=True)
class InstallPaths:
    addin: Path  # in the folder that Excel opens on starting, and trusts by default
    script: Path | None  # through which Excel for Mac leaves its sandbox
    interpreter: Path
    encoding: str  # in which the macros read that file


def install_paths() -> InstallPaths | None:
    """Returns where the add-in's files go, or None on a system without Excel."""
    if _system() == "win32":
        roaming = Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming")
        return InstallPaths(
            roaming / "Microsoft" / "Excel" / "XLSTART" / ADDIN, None, addin_file(_INTERPRETER), _ansi()
        )
    if _system() == "darwin":
        library = Path.home() / "Library"
        startup = library / "Group Containers/UBF8T346G9.Office/User Content.localized/Startup.localized/Excel"
        script = library / "Application Scripts" / "com.microsoft.Excel" / SCRIPT
        return InstallPaths(startup / ADDIN, script, addin_file(_INTERPRETER), "utf-8")
    return None


def install(ribbon: bool = True) -> list[Path]:
    """Writes the add-in's files and returns their paths. Without `ribbon`, only those that an .xlsm needs."""
    paths = _required()
    if ribbon and from_store():
        raise SetupError(STORE_PYTHON)
    contents = {paths.interpreter: _encoded(sys.executable, paths.encoding) + b"\n"}
    if paths.script:
        contents[paths.script] = macro_file(SCRIPT).read_bytes()
    else:
        contents[paths.interpreter] = contents[paths.interpreter].replace(b"\n", b"\r\n")
    if ribbon:
        contents[paths.addin] = macro_file(ADDIN).read_bytes()  # as bytes, so no "from the internet" mark comes along
    for path, content in contents.items():
        try:
            if not (path.is_file() and path.read_bytes() == content):
                with_folder(path).write_bytes(content)
        except OSError as error:
            raise _refused(path, "written", error) from None
    return list(contents)


def remove() -> list[Path]:
    """Removes the add-in's files and returns their paths. Workbooks, and any plan that was rescued, stay."""
    paths = _required()
    ours = [paths.addin, paths.script, paths.interpreter, *map(addin_file, ("help.html", "log.txt", "stop"))]
    found = [path for path in ours if path and path.exists()]
    for path in found:
        try:
            path.unlink()
        except OSError as error:
            raise _refused(path, "removed", error) from None
    return found


def recorded_interpreter(paths: InstallPaths) -> Path | None:
    with suppress(OSError, UnicodeError):
        return Path(paths.interpreter.read_text(paths.encoding).strip())
    return None


STORE_PYTHON = (
    "This Python is from the Microsoft Store, and Excel cannot see the files that it installs. "
    "Install Python from python.org, and scplan-xl with that."
)


def from_store() -> bool:
    return _system() == "win32" and "windowsapps" in sys.base_prefix.lower()


def _system() -> str:
    return sys.platform


def _ansi() -> str:
    return "mbcs"


def _required() -> InstallPaths:
    paths = install_paths()
    if paths is None:
        raise SetupError('The add-in needs Excel for Windows or macOS. Here, use "scplan optimize BOOK.xlsx".')
    return paths


def _encoded(path: str, encoding: str) -> bytes:
    """Encodes a path in the code page that VBA uses, falling back on Windows' short (8.3) name."""
    try:
        return path.encode(encoding)
    except UnicodeError:
        if sys.platform == "win32":
            short = ctypes.create_unicode_buffer(1024)
            if ctypes.windll.kernel32.GetShortPathNameW(path, short, len(short)) and short.value.isascii():
                return short.value.encode()
    raise SetupError(f'Excel\'s macros cannot spell "{path}". Install Python in a folder with a plainer name.')


def _refused(path: Path, done: str, error: OSError) -> SetupError:
    mac = " If macOS asks whether the terminal may use other apps' data, allow it." if _system() == "darwin" else ""
    return SetupError(f'"{path}" cannot be {done}: {error.strerror}. Quit Excel, and try again.{mac}')
