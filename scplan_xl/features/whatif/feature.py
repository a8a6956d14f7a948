"""The record of the feature `whatif`."""

from ..record import Feature
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=(),
    columns={
        "Scenarios": "Scenario, Sheet, Column, Change, Value, Where",
        "New orders": "Order, Site, Product, Period, Customer, Quantity, Price",
    },
    model=(),  # analysis.whatif changes the input and plans again
    big_m=None,
    check=(),
    report=None,
    roll=None,
    explain=None,
)
