"""The record of the feature `transport`."""

from ..record import Causes, Feature, Obstacle, Pages, Phase
from .big_m import contribute
from .check import RULE_SET
from .explain import closed_lanes, lane_unused
from .limits import LIMITS
from .model import add_lanes
from .report import shipments
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={"Lanes": "From, To, Product, Lane, Period"},
    model=[(Phase.FLOWS, add_lanes)],
    big_m=contribute,
    check=[RULE_SET],
    report=Pages(sheets={80: shipments}),
    roll=None,
    explain=Causes(
        flows=["ship", "load"],
        decisions={"lane_used": Obstacle(60, lane_unused), "ships": Obstacle(61, lane_unused)},
        of_goods={10: closed_lanes},
    ),
)
