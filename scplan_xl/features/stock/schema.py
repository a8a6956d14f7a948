"""Declares the sheet Stock."""

from __future__ import annotations

from ...data.schema.columns import PRODUCT, SITE, WHEN, limit, number, origin, time_scale
from ...data.schema.declare import Sheet

# fmt: off
SHEETS = (
    Sheet("Stock", "Opening and safety stock, holding and backlog costs.", (
        SITE,
        PRODUCT,
        number("Initial", "quantity", "Opening stock. Negative for opening backlog.", least=None),
        origin("The site that made the opening stock. Use a row for each origin.", key=True),
        number("Min", "quantity", "Safety stock at each period's end, all origins together."),
        number("Origin min", "quantity", "Safety stock of this row's Origin alone."),
        limit("Max", "The most at each period's end, all origins together."),
        number("Final", "quantity", "The least at the end of the last period."),
        number("Final value", "money per unit", "The worth of what is left at the end.", least=None),
        number("Holding cost", "money per unit and time", "Paid on closing stock × the period's Length."),
        number("Backlog cost", "money per unit and time",
                "Lets demand be late. Paid on what is open at a period's end × its Length.", "never late"),
        number("Target", "quantity", "Safety stock that may be missed at the Target penalty, all origins together."),
        number("Target penalty", "money per unit and time", "Paid on what closing stock lacks × the period's Length."),
        time_scale("Its own steps, at whose ends Min, Max, Storage and Holding cost apply."),
        WHEN,
    ), by_period=True),
)
# fmt: on
