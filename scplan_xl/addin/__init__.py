"""Entry points that the macros call through xlwings."""

from __future__ import annotations

__all__ = ["click", "optimize"]


def click(button: str) -> None:
    """Handles the ribbon button with this tag. Long work goes on in another process, so that Excel is free again."""
    from .lazy_import import import_xlwings

    import_xlwings()
    from .buttons import press

    press(button)


def optimize() -> None:
    """Plans the calling workbook for a user's own macro, and returns once the results are in it."""
    from .buttons import press

    press("optimize", wait=True)
