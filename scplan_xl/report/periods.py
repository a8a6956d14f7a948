"""The contents of the report of the `periods` planner."""

from __future__ import annotations

from ..features.registry import RESULT_SHEETS, SUMMARY_SECTIONS
from .contents import Contents
from .figures.periods import PeriodFigures
from .summary.key_figures import period_key_figures

CONTENTS = Contents(PeriodFigures, period_key_figures, SUMMARY_SECTIONS, RESULT_SHEETS)
