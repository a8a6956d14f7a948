"""The record of the feature `fleets`."""

from ..record import Causes, Feature, Obstacle, Pages, Phase
from .big_m import contribute
from .check import RULE_SET
from .explain import no_trip
from .limits import LIMITS
from .model import add_fleets
from .report.dispatch import dispatch_list
from .report.gantt import vehicle_gantt
from .report.summary import add_fleets_section
from .roll import carry_vehicles
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={
        "Fleets": "Fleet, Kind, Base",
        "Routes": "From, To",
        "Compartments": "Fleet, Configuration, Compartment, Product",
        "Incompatible": "Product, With, Fleet",
        "Vehicles": "Vehicle, Fleet",
    },
    model=[(Phase.FLOWS, add_fleets)],
    big_m=contribute,
    check=[RULE_SET],
    report=Pages(sheets={90: dispatch_list, 100: vehicle_gantt}, summary={70: add_fleets_section}),
    roll=carry_vehicles,
    explain=Causes(flows=["carry"], decisions={"trips": Obstacle(70, no_trip), "filled": Obstacle(71, no_trip)}),
)
