"""Declares the sheet Locks."""

from __future__ import annotations

from ...data.schema.columns import OTHER_ORIGIN, limit, number, optional_name
from ...data.schema.declare import Column, Sheet, Type

# The columns that each kind of lock takes, besides Period.
LOCKS = {
    "mode": ("Line", "Mode"),
    "production": ("Site", "Line", "Mode", "Product", "Quantity", "Min", "Max"),
    "shipment": ("Site", "To", "Lane", "Fleet", "Product", "Quantity", "Min", "Max"),
    "purchase": ("Site", "Supplier", "Product", "Quantity", "Min", "Max"),
    "sales": ("Site", "Customer", "Product", "Quantity", "Min", "Max"),
    "loan": ("Loan", "Quantity", "Min", "Max"),
    "origin": ("Site", "Customer", "Product", "Origin"),
}

_ALL = "all together"

# fmt: off
SHEETS = (
    Sheet("Locks", "Decisions that are already taken. The plan is built around them.", (
        Column("Lock", Type.CHOICE,
               "mode: the Line makes nothing in another Mode, and a campaign line ends the period in this one. "
               "origin: the Customer gets goods of this Origin only. The others hold an amount.",
               required=True, choices=tuple(LOCKS)),
        optional_name("Period", "When it holds. Shipments and purchases count when they leave or are ordered.",
              "in each period", "Periods"),
        optional_name("Site", "Where goods are made, bought or sold, or the site that they leave.", _ALL, "Sites"),
        optional_name("Line", "A line from Lines.", _ALL, "Lines"),
        optional_name("Mode", "A mode of the line. For production on a batch line, the task.", _ALL),
        optional_name("Product", "A product from Products.", _ALL, "Products"),
        number("Quantity", "quantity", "Exactly this much. For a loan, the amount drawn.", "between Min and Max"),
        number("Min", "quantity", "At least this much."),
        limit("Max", "At most this much."),
        optional_name("To", "The site that a shipment reaches.", _ALL, "Sites"),
        optional_name("Lane", "The name of a shipment's lane.", _ALL),
        optional_name("Fleet", "The fleet that carries a shipment.", _ALL, "Fleets"),
        optional_name("Supplier", "The supplier of a purchase.", _ALL),
        optional_name("Customer", "Who gets the goods.", _ALL, "Customers"),
        optional_name("Loan", "A loan or deposit from Loans.", _ALL, "Loans"),
        Column("Origin", Type.NAME, "For an origin lock, the site that made the goods.", blank="any",
               refers="Sites", choices=(OTHER_ORIGIN,)),
    )),
)
# fmt: on
