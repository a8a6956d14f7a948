"""Imports xlwings without its optional libraries, which are then loaded only when something needs them."""

from __future__ import annotations

import importlib
import sys

# xlwings loads each of these that is installed, for converters that are not used here. That takes most of a second.
_UNUSED = ("pandas", "numpy", "matplotlib", "PIL", "polars", "plotly")


def import_xlwings() -> None:
    hidden = [name for name in _UNUSED if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    try:
        importlib.import_module("xlwings")
    finally:
        for name in hidden:
            del sys.modules[name]
