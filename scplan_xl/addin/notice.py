"""Keeps the message about a rescued plan until the user has seen it."""

from __future__ import annotations

from contextlib import suppress

from .excel import Target, say
from .paths import addin_file, with_folder

_NOTICE = "notice.txt"


def leave_notice(text: str) -> None:
    with suppress(OSError):
        with_folder(addin_file(_NOTICE)).write_text(text, encoding="utf-8")


def tell_user(target: Target, message: str) -> None:
    """Shows a message. If Excel is not there to show it, any notice stays for the next click."""
    with suppress(Exception):
        say(target.app(), message)
        take_notice()


def take_notice() -> str:
    """Returns and deletes the notice that an earlier run could not show. Usually there is none."""
    with suppress(OSError):
        text = addin_file(_NOTICE).read_text(encoding="utf-8")
        addin_file(_NOTICE).unlink()
        return f"From the last run: {text}"
    return ""
