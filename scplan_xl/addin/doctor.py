"""Checks everything that a click depends on, and says how to mend what is wrong."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib import metadata, util
from pathlib import Path
from typing import NamedTuple

from . import install
from .paths import macro_file
from .sample import PROFIT, SHEETS

XLWINGS = "0.37.8"  # whose VBA module is inside the add-in
_REINSTALL = 'Quit Excel, and run "scplan addin install".'
# Microsoft Defender's rule "Block all Office applications from creating child processes".
_CHILD_RULE = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"
_DEFENDER = r"SOFTWARE\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
_SECURITY = r"Software\{}Microsoft\Office\16.0\Excel\Security"


class Finding(NamedTuple):
    subject: str
    state: str
    remedy: str = ""

    @property
    def fine(self) -> bool:
        return not self.remedy

    def __str__(self) -> str:
        return f"{'ok' if self.fine else 'FAILED'}: {self.subject}: {self.state} {self.remedy}".strip()


def examine() -> list[Finding]:
    paths = install.install_paths()
    findings = [_python(), *map(_solver, ("cbc", "highs")), _xlwings(paths)]
    if paths is None:
        return [*findings, Finding("Add-in", "this system has no Excel; the commands work without it.")]
    return [*findings, _interpreter(paths), *_files(paths), *(() if paths.script else _windows())]


def _pip(*arguments: str) -> str:
    return f'Run: "{sys.executable}" -m pip install {" ".join(arguments)}'


def _python() -> Finding:
    state = f'{sys.version.split()[0]} at "{sys.executable}".'
    return Finding("Python", state, install.STORE_PYTHON if install.from_store() else "")


def _solver(name: str) -> Finding:
    """Tests a solver on the sample case, since a solver can be installed and yet be blocked."""
    subject = f"Solver {name}"
    try:
        from ..api.application import Application
        from ..api.public import optimize
        from ..api.results import Book
        from ..api.storage import Storage

        grids = {title: dict(enumerate(rows, 1)) for title, rows in SHEETS.items()}
        result = optimize(Book(Application(Storage(grids))), solver=name)
        failures = [warning.message for warning in result.warnings if not warning.sheet]
        if result.objective is not None and abs(result.objective - PROFIT) < 0.2 and not failures:
            return Finding(subject, "finds the known answer to a small case.")
        state = " ".join(failures) or result.message
    except Exception as error:
        state = f"does not run ({error})."
    package = "cbcbox" if name == "cbc" else "highspy"
    return Finding(subject, state, f"Have security software allow it, or else: {_pip('--force-reinstall', package)}")


def _xlwings(paths: install.InstallPaths | None) -> Finding:
    remedy = _pip(f"xlwings=={XLWINGS}")
    try:
        version = metadata.version("xlwings")
    except metadata.PackageNotFoundError:
        return Finding("xlwings", "is not installed.", remedy)
    if version != XLWINGS:
        return Finding("xlwings", f"is version {version}, but the add-in is built for {XLWINGS}.", remedy)
    module, package = ("appscript", "appscript") if paths and paths.script else ("win32com", "pywin32")
    if paths and not _importable(module):
        return Finding("xlwings", f"needs {package} to reach Excel.", _pip(package))
    return Finding("xlwings", f"{version}.")


def _importable(module: str) -> bool:
    return module in sys.modules or util.find_spec(module) is not None


def _interpreter(paths: install.InstallPaths) -> Finding:
    subject = "Python for Excel"
    recorded = install.recorded_interpreter(paths)
    if recorded is None:
        return Finding(subject, "none is recorded.", _REINSTALL)
    if not recorded.is_file():
        return Finding(subject, f'"{recorded}" is gone.', _REINSTALL)
    # By folder, since the pythons of all virtual environments are links to one file.
    if not recorded.parent.samefile(Path(sys.executable).parent):
        return Finding(subject, f'is another one, "{recorded}".', _REINSTALL)
    return Finding(subject, "is this one.")


def _files(paths: install.InstallPaths) -> Iterator[Finding]:
    for subject, path in (("Add-in", paths.addin), ("AppleScript file", paths.script)):
        if path is None:
            continue
        try:
            current = path.read_bytes() == macro_file(path.name).read_bytes()
        except OSError:
            if path == paths.addin and paths.interpreter.exists():  # as --no-ribbon leaves it
                yield Finding(
                    subject, 'is left out, so only .xlsm workbooks have buttons. "scplan addin install" adds it.'
                )
            else:
                yield Finding(subject, "is not installed.", _REINSTALL)
        else:
            yield Finding(subject, f'"{path}".') if current else Finding(subject, "is another version.", _REINSTALL)


def _windows() -> Iterator[Finding]:
    folder = Path(sys.executable).parent
    if not any((place / f"xlwings64-{XLWINGS}.dll").exists() for place in (folder, folder.parent)):
        remedy = 'Install scplan-xl in a virtual environment, not with "pip install --user".'
        yield Finding("Worksheet functions", "xlwings' DLL is not beside this Python.", remedy)
    if str(_setting("HKEY_LOCAL_MACHINE", _DEFENDER, _CHILD_RULE)) == "1":
        remedy = f'Ask IT for an exclusion from rule {_CHILD_RULE}, or use "scplan optimize BOOK.xlsx".'
        yield Finding("Child processes", "Microsoft Defender forbids Excel to start other programs.", remedy)
    for key, who in ((_SECURITY.format("Policies\\"), "Ask IT to"), (_SECURITY.format(""), "In the Trust Center,")):
        for name, subkey, state in (
            ("DisableAllAddins", "", "all add-ins are turned off."),
            ("RequireAddinSig", "", "add-ins must be signed, and this one is not."),
            ("AllLocationsDisabled", r"\Trusted Locations", "trusted locations are turned off."),
        ):
            if _setting("HKEY_CURRENT_USER", key + subkey, name) == 1:
                yield Finding("Macros", state, f"{who} lift that, or use the macro-enabled template.")


def _setting(hive: str, key: str, name: str) -> object:
    """Returns a value from the Windows registry, or None if it is not set."""
    if sys.platform == "win32":
        import winreg

        with suppress(OSError), winreg.OpenKey(getattr(winreg, hive), key) as opened:
            return winreg.QueryValueEx(opened, name)[0]
    return None
