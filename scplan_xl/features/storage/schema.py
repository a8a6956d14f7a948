"""Declares the sheet Storage."""

from __future__ import annotations

from ...data.schema.columns import PRODUCT, SITE, key, number
from ...data.schema.declare import Column, Sheet, Type

# fmt: off
SHEETS = (
    Sheet("Storage", "Tanks and shared stores.", (
        SITE,
        key("Store", "Its name. Several rows for one tank make it a swing tank."),
        Column("Kind", Type.CHOICE,
               "tank: holds one product of one origin at a time. shared: products share the space.",
               blank="tank", choices=("tank", "shared")),
        PRODUCT,
        number("Capacity", "quantity", "What it holds when full of this product alone.", required=True),
        number("Fixed cost", "money", "Paid once for the whole store, in the first period, if it ever holds anything."),
        Column("Line", Type.NAME, "The batch line that this tank is. It stores only while it runs no task.",
               blank="it only stores", refers="Lines"),
    )),
)
# fmt: on
