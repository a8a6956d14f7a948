"""Declares the sheet Overtime."""

from __future__ import annotations

from ...data.schema.columns import LINE, WHEN, number
from ...data.schema.declare import Sheet

# fmt: off
SHEETS = (
    Sheet("Overtime", "Extra time that a line may work, at a cost. Not for batches.", (
        LINE,
        number("Max", "time", "The most in a period, summed over the line's Units.", required=True),
        number("Cost", "money per time", "Paid for each unit of time worked.", required=True, above=True),
        WHEN,
    ), by_period=True),
)
# fmt: on
