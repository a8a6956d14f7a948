"""Finds the Excel that a click came from, and shows messages in it."""

from __future__ import annotations

import atexit
import logging
import sys
from dataclasses import dataclass
from typing import Any

import xlwings as xw

from ..io.live.platforms import native_for
from .paths import addin_file

TITLE = "scplan-xl"
LOG = "log.txt"
_LONGEST_MESSAGE = 1500  # characters; a longer dialog outgrows the screen
_COM_ATTEMPTS = 500

log = logging.getLogger("scplan_xl")


@dataclass(frozen=True)
class Target:
    """An open workbook, in a form that another process can find again."""

    pid: int
    name: str
    location: str  # its path or URL; only its name if it was never saved

    @classmethod
    def of(cls, book: Any) -> Target:
        return cls(book.app.pid, book.name, native_for(book).location())

    def app(self) -> Any:
        """Returns the Excel instance, or None if it has quit or, on Windows, has no workbook open."""
        try:
            return xw.apps[self.pid] if xw.engines.active else None
        except KeyError:
            return None

    def book(self) -> Any:
        """Returns the workbook, or None if it was closed or renamed. Raises while Excel is busy."""
        app = self.app()
        # By the list of names, because xlwings reports a busy Excel as a missing workbook.
        if app is None or self.name not in [book.name for book in app.books]:
            return None
        book = app.books[self.name]
        return book if native_for(book).location() == self.location else None


def configure_xlwings(own_macro: bool) -> None:
    """Turns off two habits of xlwings that do harm in a process that outlives the click.

    It retries a busy Excel for ever, at full speed. And on exit it kills each Excel without a workbook window
    (Windows), or runs whichever macro is called CleanUp (macOS), which only its own RunPython needs.
    """
    if windows := sys.modules.get("xlwings._xlwindows"):
        vars(windows)["N_COM_ATTEMPTS"] = _COM_ATTEMPTS
        atexit.unregister(windows.cleanup)
    if (mac := sys.modules.get("xlwings._xlmac")) and own_macro:
        atexit.unregister(mac.cleanup)


def calling_book() -> Any:
    try:
        return xw.Book.caller()
    except Exception:  # its name did not survive the command line, as when it holds an = or a %
        return xw.apps.active.books.active


def say(app: Any, message: str) -> None:
    shown = message if len(message) <= _LONGEST_MESSAGE else message[:_LONGEST_MESSAGE] + "…"
    app.alert(shown, title=TITLE)


def unexpected_error(error: BaseException) -> str:
    """Logs the traceback, and returns a message for the user."""
    log.error("Unexpected error", exc_info=error)
    return (
        f"Something went wrong ({str(error)[:200] or type(error).__name__}). Your inputs are unchanged. "
        f'Click Self-test to look for the cause. The details are in "{addin_file(LOG)}".'
    )
