"""Declares the sheets Settings, Periods, Products and Sites."""

from __future__ import annotations

from ...data.schema.columns import key, number
from ...data.schema.declare import Column, Sheet, Type

# fmt: off
SHEETS = (
    Sheet("Settings", "Objective, time unit, opening cash and time limit.", (
        key("Setting", "The name of a setting."),
        Column("Value", Type.ANY, "Its value.", blank="the setting's default"),
    )),
    Sheet("Periods", "The planning periods, first to last.", (
        key("Period", "A text, number or date that names the period."),
        number("Length", "time", "How long it lasts. Lengths may differ.", required=True, above=True),
    )),
    Sheet("Products", "Everything that is bought, made, stored or sold.", (
        key("Product", "Its name."),
        Column("Unit", Type.NAME, "A label for its quantities, such as t.", blank="no label"),
    )),
    Sheet("Sites", "Plants, depots and markets.", (
        key("Site", "Its name."),
        number("Fixed cost", "money", "Paid once, in the first period, if the site does anything. "
               "The events planner pays it at the site's first run, shipment or delivery."),
        number("Earliest", "time", "The first moment at which a market takes delivery, counted from the start.",
               "the start", only="events"),
        number("Latest", "time", "The last such moment.", "the end of the plan", only="events"),
        Column("Max deliveries", Type.WHOLE,
               "The most shipments that a site sends. For a market with no lane out, the most that it receives.",
               "count", "no limit",
               only="events"),
    )),
)
# fmt: on
