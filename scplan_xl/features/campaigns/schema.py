"""Declares the sheet Changeovers."""

from __future__ import annotations

from ...data.schema.columns import LINE, key, number
from ...data.schema.declare import Sheet

# fmt: off
SHEETS = (
    Sheet("Changeovers", "Time and cost between the modes of a campaign line.", (
        LINE,
        key("From", "The mode that ends.", same_as="Mode"),
        key("To", "The mode that starts.", same_as="Mode"),
        number("Time", "time", "Replaces the Cleanup time and Setup time from Modes."),
        number("Cost", "money", "Replaces the Setup cost from Modes."),
    )),
)
# fmt: on
