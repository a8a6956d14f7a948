"""The record of the feature `prices`."""

from ..record import Feature, Pages
from .check import RULE_SET
from .limits import LIMITS
from .report.sheet import price_plan
from .report.summary import add_prices
from .roll import carry_prices
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={
        "Demand": "Slope, Elasticity",
        "Price points": "Site, Product, Customer, Price, Share, Period",
        "Settings": "Price fixed at",
    },
    model=(),  # demand adds the prices of its rows, with `model.Prices`
    big_m=None,
    check=[RULE_SET],
    report=Pages(sheets={130: price_plan}, summary={50: add_prices}),
    roll=carry_prices,
    explain=None,
)
