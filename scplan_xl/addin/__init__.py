"""Entry points that the macros call through xlwings."""

from __future__ import annotations

__all__ = ["click", "optimize"]


def click(button: str) -> None:
    """A button of the ribbon, by its tag. Long work goes on in another process, so that Excel is free again."""
    from .lazy_import import import_xlwings

    import_xlwings()
    from .buttons import press

    press(button)


def optimize() -> None:
    """For a macro of the user's: plans the calling workbook, and returns once the results are in it."""
    from .buttons import press

    press("optimize", wait=True)
