"""The record of the feature `receiving`."""

from ..record import Causes, Feature, Phase
from .check import RULE_SET
from .explain import market_closed
from .limits import LIMITS
from .model import add_receiving
from .roll import carry_deliveries
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={"Delivery times": "Site, Customer", "Delivery limits": "Site, Product, Customer, Per, Offset"},
    model=[(Phase.FOLLOWING, add_receiving)],
    big_m=None,
    check=[RULE_SET],
    report=None,
    roll=carry_deliveries,
    explain=Causes(of_demand=[market_closed]),
)
