"""The record of the feature `demand`."""

from ..record import Causes, Feature, Obstacle, Pages, Phase
from .big_m import contribute
from .check import demand, origins
from .explain import other_origin, refused_origins
from .limits import LIMITS
from .model.deliveries import add_demand
from .report.sheet import sales
from .report.summary import add_service, add_shortfalls
from .roll import carry_customers
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={"Customers": "Customer, Backlog cost", "Demand": "Site, Product, Period, Customer, Price, Shortage cost"},
    model=[(Phase.FLOWS, add_demand)],
    big_m=contribute,
    check=[origins.RULE_SET, demand.RULE_SET],
    report=Pages(sheets={120: sales}, summary={30: add_service, 40: add_shortfalls}),
    roll=carry_customers,
    explain=Causes(decisions={"origin": Obstacle(10, other_origin)}, of_demand=[refused_origins]),
)
