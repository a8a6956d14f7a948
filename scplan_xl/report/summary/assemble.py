"""Puts the Summary together: a frame that is the same for all planners, around their own sections."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from ...data.case import Case
from ...data.plan.outcome import Outcome
from ..figures.base import Figures
from ..layout import Sheet
from .page import Page
from .status import add_advice, add_status, add_warnings
from .tiles import KeyFigure, add_definitions, add_tiles
from .trends import add_trends

F = TypeVar("F", bound=Figures)


def summary(figures: F, key_figures: Sequence[KeyFigure], sections: Iterable[Callable[[Page, F], None]]) -> Sheet:
    page = Page()
    add_status(page, figures.case, figures.outcome)
    add_tiles(page, key_figures)
    for add_section in sections:
        add_section(page, figures)
    add_advice(page, figures.case, figures.outcome)
    add_warnings(page, figures.case)
    add_trends(page, figures.case)  # the sections' charts draw on this table, which is long and so comes late
    add_definitions(page, key_figures)
    return page.finish()


def summary_without_plan(case: Case, outcome: Outcome) -> Sheet:
    page = Page()
    add_status(page, case, outcome)
    add_advice(page, case, outcome)
    add_warnings(page, case)
    return page.finish()
