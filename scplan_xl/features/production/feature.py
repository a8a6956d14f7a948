"""The record of the feature `production`."""

from ...report.sheets.gantt import gantt
from ..record import Causes, Feature, Obstacle, Pages, Phase
from .big_m import contribute
from .check import lines, lots, outputs
from .explain import cannot_make, no_set_up
from .limits import LIMITS
from .model.lots import add_capacity, add_changeover_caps, add_lots
from .report.sheet import production_plan
from .report.summary import add_lines
from .roll import carry_lines
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={
        "Lines": "Line, Site, Kind",
        "Production": "Line, Mode, Product, Period",
        "Modes": "Line, Mode, Period",
        "Downtime": "Line, Period",
    },
    model=[(Phase.FLOWS, add_lots), (Phase.CAPACITY, add_capacity), (Phase.CAPACITY, add_changeover_caps)],
    big_m=contribute,
    check=[lines.RULE_SET, outputs.RULE_SET, lots.RULE_SET],
    report=Pages(sheets={10: production_plan, 30: gantt}, summary={60: add_lines}),
    roll=carry_lines,
    explain=Causes(
        flows=["make", "rate", "work"],
        decisions={"set_up": Obstacle(50, no_set_up), "runs": Obstacle(52, no_set_up)},
        of_goods={40: cannot_make},
    ),
)
