"""Declares the sheets Delivery times and Delivery limits."""

from __future__ import annotations

from ...data.schema.columns import SITE, calendar, limit, number, optional_key, time_scale
from ...data.schema.declare import Sheet

# fmt: off
SHEETS = (
    Sheet("Delivery times", "Delivery days, and markets that keep their own time.", (
        SITE,
        optional_key("Customer", "Its row replaces the site's general one.", "every customer", "Customers"),
        calendar("It takes goods only while this is open."),
        time_scale("It takes what is sold for each of these steps at the step's start, or evenly over it."),
    )),
    Sheet("Delivery limits", "The least and the most delivered in each day, week or other stretch.", (
        SITE,
        optional_key("Product", "The product that is wanted.", "all products together", "Products"),
        optional_key("Customer", "Who gets it.", "all customers together", "Customers"),
        number("Per", "time", "The length of each stretch, counted from the start of the plan.", "each period",
               above=True, key=True),
        number("Min", "quantity", "Must be delivered in each stretch in which the market is open."),
        limit("Max", "The most delivered in each stretch."),
        number("Offset", "time", "When a stretch begins, if the first began before the start of the plan."),
        number("Delivered", "quantity", "What that first stretch got before the start."),
    )),
)
# fmt: on
