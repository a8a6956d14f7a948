"""Defines the response that every analysis gives, and the banner with which its sheet starts."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from ..problems import Problem
from ..report.layout import Sheet, Style
from ..report.summary.page import Page, titled
from .plan_summary import PlanSummary

# Receives a few words on the progress, several times a second.
Tell = Callable[[str], None]
_BANNER = Style(bold=True, size=12, valign="center", indent=1)


@dataclass(frozen=True)
class Response:
    status: str  # as for Optimize
    message: str  # the answer in plain words; one line for each scenario, order or way out
    sheets: list[Sheet]
    problems: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()
    details: dict[str, object] = field(default_factory=dict)  # further keys of the JSON
    base: PlanSummary | None = None  # the plan of the input as it stands, if the question needed it


def with_banner(name: str, banner: str, fill: str) -> Page:
    page = titled(name)
    page.text(banner, replace(_BANNER, fill=fill), padding=12)
    return page
