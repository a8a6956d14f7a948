"""The record of the feature `supply`."""

from ..record import Causes, Feature, Obstacle, Pages, Phase
from .big_m import contribute
from .check import RULE_SET
from .explain import no_order, not_on_offer
from .limits import LIMITS
from .model import add_supply
from .report.sheet import purchases
from .report.summary import add_supply_needed
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={
        "Supply": "Site, Product, Supplier, Origin, Period",
        "In transit": "Site, Product, Period, Origin",
        "Settings": "Ignore supply limits",
    },
    model=[(Phase.FLOWS, add_supply)],
    big_m=contribute,
    check=[RULE_SET],
    report=Pages(sheets={110: purchases}, summary={10: add_supply_needed}),
    roll=None,
    explain=Causes(flows=["buy"], decisions={"orders": Obstacle(100, no_order)}, of_goods={30: not_on_offer}),
)
