"""Suspends Excel's input, redrawing, events and calculation while results are written, and always restores them."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

import xlwings as xw

# `interactive` comes first: it keeps the user out, and Excel refuses it while a cell is being edited.
_SUSPENDED = {
    "interactive": False,
    "screen_updating": False,
    "enable_events": False,
    "display_alerts": False,
    "calculation": "manual",
}
_TRIES, PAUSE = 120, 0.5


class Busy(Exception):
    """Excel refuses calls for now, as while a cell is being edited or a dialog is open."""


@contextmanager
def suspend_updates(app: Any) -> Iterator[None]:
    with ExitStack() as restoring:
        for setting, value in _SUSPENDED.items():
            try:
                before = getattr(app, setting)
                restoring.callback(restore, app, setting, before)
                setattr(app, setting, value)
            except xw.XlwingsError:
                continue  # macOS has no `interactive`
            except Exception as error:
                raise Busy from error
        yield


def restore(app: Any, setting: str, value: object) -> None:
    """Restores a setting, retrying while Excel is busy. Never raises, so that the other settings are restored too."""
    for _ in range(_TRIES):
        with suppress(Exception):
            if setting == "status_bar" or getattr(app, setting) != value:
                setattr(app, setting, value)
            return
        with suppress(Exception):
            if app._pid not in xw.apps.keys():  # noqa: SIM118
                return
        time.sleep(PAUSE)
