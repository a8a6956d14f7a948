"""Chooses the Windows or macOS implementation of `Native`, importing only the one that is needed."""

from __future__ import annotations

from typing import Any

from .native import Native


def native_for(book: Any) -> Native:
    if type(book.impl).__module__.endswith("mac"):
        from .mac import Mac

        return Mac(book)
    from .windows import Windows

    return Windows(book)
