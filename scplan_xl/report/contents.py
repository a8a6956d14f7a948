"""The table of contents of a planner's report."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic

from .layout import Sheet
from .summary.assemble import F, summary
from .summary.page import Page
from .summary.tiles import KeyFigure


@dataclass(frozen=True)
class Contents(Generic[F]):
    """To extend a report, add a function to `sections` or `sheets`. Each checks that the case has its feature."""

    figures: type[F]
    key_figures: Callable[[F], Sequence[KeyFigure]]
    sections: Sequence[Callable[[Page, F], None]]  # of the Summary, in order
    sheets: Sequence[Callable[[F], Sheet | None]]  # after the Summary, in order

    def build(self, figures: F) -> list[Sheet]:
        details = [sheet for build in self.sheets if (sheet := build(figures))]
        return [summary(figures, self.key_figures(figures), self.sections), *details]
