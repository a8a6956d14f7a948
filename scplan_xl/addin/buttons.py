"""Handles a click while Excel waits for it. It ends in a plain message, never a traceback."""

from __future__ import annotations

import logging
import sys
import webbrowser
from contextlib import suppress
from itertools import count
from typing import Any

from ..data.sheet_names import is_editable
from ..io.live.read import read_book
from ..io.starters import write_starter
from ..problems import InvalidInput
from . import running
from .excel import LOG, Target, calling_book, configure_xlwings, log, say, unexpected_error
from .notice import take_notice
from .paths import addin_file, documents, with_folder
from .running import AlreadyRunning, NotStarted, Request
from .worker import work

EXAMPLE = "example:"  # and its name, make a tag
_ON_EDITS = ("verify", "adopt")  # these read the result sheets too
_RUNNING = "A run is already under way, and the status bar shows how far it is. Wait for it, or click Stop."
_OUT_OF_REACH = (
    "Python cannot reach Excel. Close any dialog, finish editing the cell, and try again. On a Mac, allow it under "
    "System Settings > Privacy & Security > Automation."
)


def press(button: str, wait: bool = False) -> None:
    configure_xlwings(own_macro=not wait)
    _log_to_file()
    try:
        book = calling_book()
        app = book.app
    except Exception:
        log.exception("Excel is out of reach")
        sys.exit(_OUT_OF_REACH)  # the macro shows what is on standard error
    try:
        if not running.is_running() and (notice := take_notice()):
            say(app, notice)
        message = _act(button, book, wait)
    except AlreadyRunning:
        message = _RUNNING
    except (InvalidInput, NotStarted) as error:
        message = str(error)
    except Exception as error:
        message = unexpected_error(error)
    if message:
        try:
            say(app, message)
        except Exception:
            sys.exit(message)


def _act(button: str, book: Any, wait: bool) -> str | None:
    if button in ACTIONS:
        return ACTIONS[button](book)
    if button.startswith(EXAMPLE):
        return _open_new(book, button.removeprefix(EXAMPLE))
    if running.is_running():
        raise AlreadyRunning
    if button == "selftest":
        from .selftest import scratch_book

        book = scratch_book(book.app)
    elif book.app.calculation == "manual":
        book.app.calculate()  # or the plan would rest on formulas that are out of date
    if button == "roll":
        from .next_month import next_month

        return next_month(book)
    request = Request(
        button, Target.of(book), read_book(book, lambda title: button in _ON_EDITS and is_editable(title))
    )
    (work if wait else running.start)(request)
    return None


def _stop(book: Any) -> str | None:
    if running.is_running():
        running.ask_to_stop()
        return None
    book.app.status_bar = False  # a run that was killed leaves its last words there
    return "Nothing is running."


def _open_new(book: Any, example: str | None = None) -> str | None:
    stem = f"{example.capitalize()} example" if example else "Plan"
    taken = {other.name.casefold() for other in book.app.books}  # Excel cannot open two of one name
    paths = (documents() / f"{stem}{f' {number}' if number > 1 else ''}.xlsx" for number in count(1))
    path = next(path for path in paths if not path.exists() and path.name.casefold() not in taken)
    write_starter(path, example)
    book.app.books.open(path)
    return None


def _help(book: Any) -> str | None:
    from .help import help_page

    path = with_folder(addin_file("help.html"))
    path.write_text(help_page(), encoding="utf-8")
    return None if webbrowser.open(path.as_uri()) else f'Open "{path}" in a browser.'


ACTIONS = {"new": _open_new, "stop": _stop, "help": _help}


def _log_to_file() -> None:
    """Sends the log to a file, because the macro shows the user anything on standard error."""
    handler: logging.Handler = logging.NullHandler()
    with suppress(OSError):
        handler = logging.FileHandler(with_folder(addin_file(LOG)), encoding="utf-8", delay=True)
        handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
    for earlier in log.handlers:
        earlier.close()
    log.handlers, log.propagate = [handler], False
