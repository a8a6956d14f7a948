"""The frame that the sheets of answers share with the Summary."""

from __future__ import annotations

from dataclasses import replace

from ..report.layout import Style
from ..report.summary.page import Page, titled

_BANNER = Style(bold=True, size=12, valign="center", indent=1)


def with_banner(name: str, banner: str, fill: str) -> Page:
    page = titled(name)
    page.text(banner, replace(_BANNER, fill=fill), padding=12)
    return page
