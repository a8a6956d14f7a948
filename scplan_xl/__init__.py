"""Checked supply-chain plans from a workbook or DataFrames.

    result = scplan_xl.optimize("Plant.xlsx", time_limit=30)
    result.save()

The names in `__all__` are the public interface; every submodule is internal.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from .garbage import no_garbage_collection

if TYPE_CHECKING:
    from .api.public import (
        bottlenecks,
        changes,
        check_plan,
        compare,
        load,
        optimize,
        roll,
        to_pulp,
        try_orders,
        why,
        why_short,
    )
    from .api.results import Answer, Book, Result
    from .data.plan.outcome import Progress
    from .io.xlsx.save import Saved, SaveError
    from .problems import InvalidInput, Problem

__all__ = [
    "Answer",
    "Book",
    "InvalidInput",
    "Problem",
    "Progress",
    "Result",
    "SaveError",
    "Saved",
    "bottlenecks",
    "changes",
    "check_plan",
    "compare",
    "load",
    "optimize",
    "roll",
    "to_pulp",
    "try_orders",
    "why",
    "why_short",
]
_MODULES = {
    **dict.fromkeys(("Answer", "Book", "Result"), ".api.results"),
    **dict.fromkeys(("InvalidInput", "Problem"), ".problems"),
    "Progress": ".data.plan.outcome",
    **dict.fromkeys(("SaveError", "Saved"), ".io.xlsx.save"),
}


def __getattr__(name: str) -> object:
    # Imported on first use, so that `scplan --help` and solver processes start quickly.
    if name in __all__:
        with no_garbage_collection():
            return getattr(import_module(_MODULES.get(name, ".api.public"), __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted(__all__)
