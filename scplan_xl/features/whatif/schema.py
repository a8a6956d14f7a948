"""Declares the sheets Scenarios and New orders."""

from __future__ import annotations

from ...data.schema.columns import number
from ...data.schema.declare import Column, Sheet, Type

# fmt: off
SCENARIOS = Sheet("Scenarios", "What-ifs to compare with the plan. Optimize ignores this sheet.", (
    Column("Scenario", Type.NAME, "Its name. Rows of one name apply together, from the top down.", required=True),
    Column("Sheet", Type.NAME, "The input sheet to change, such as Demand or Settings.", required=True),
    Column("Column", Type.NAME, "The column to change. On Settings, the setting.", blank="only with remove"),
    Column("Change", Type.CHOICE,
           "set: the Value replaces the cell. scale: it multiplies the cell. add: it is added. "
           "remove: the rows are left out.",
           blank="set", choices=("set", "scale", "add", "remove")),
    Column("Value", Type.ANY, "For a tenth more, scale by 1.1.", blank="set clears the cell"),
    Column("Where", Type.NAME, "The rows to change, such as: Product = Resin, Glue; Period >= Mar",
           blank="every row"),
), asks=True)

ORDERS = Sheet("New orders", "Orders on offer, to ask whether they can be taken. Optimize ignores this sheet.", (
    Column("Order", Type.NAME, "Its name. Rows of one name are one order.", required=True),
    Column("Site", Type.NAME, "Where it is delivered.", required=True, refers="Sites"),
    Column("Product", Type.NAME, "A product from Products.", required=True, refers="Products"),
    Column("Period", Type.NAME, "When it is due.", blank="allowed only if Demand needs no Period", refers="Periods"),
    Column("Customer", Type.NAME, "Whose rules on origin and payment apply.", blank="no name", refers="Customers"),
    number("Quantity", "quantity", "How much is asked for.", required=True, above=True),
    number("Price", "money per unit", "The price offered."),
), asks=True)
# fmt: on

SHEETS = (SCENARIOS, ORDERS)
