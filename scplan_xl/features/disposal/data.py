"""Builds the input for disposal."""

from __future__ import annotations

import math

from ...data.calendar import Calendar
from ...data.keys import in_each_period
from ...data.rows import Tables
from .records import DisposalOption


def build_disposal(tables: Tables, calendar: Calendar) -> dict[tuple[str, str, int], DisposalOption]:
    options = {}
    for row, period in in_each_period("Disposal", tables["Disposal"], calendar.names):
        key, net_cost = (row["Site"], row["Product"], period), row.get("Unit cost", 0.0) - row.get("Salvage price", 0.0)
        options[key] = DisposalOption(*key, net_cost, row.get("Max", math.inf), row=row)
    return options
