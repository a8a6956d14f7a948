"""The record of the feature `campaigns`."""

from ..production.explain import lot_size
from ..record import Causes, Feature, Obstacle, Pages, Phase
from .check import campaigns, changeovers
from .explain import other_mode
from .limits import LIMITS
from .model.lines import add_campaigns
from .report import changeover_plan
from .roll import carry_campaigns
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={"Changeovers": "Line, From, To"},
    model=[(Phase.FLOWS, add_campaigns)],
    big_m=None,
    check=[changeovers.RULE_SET, campaigns.RULE_SET],
    report=Pages(sheets={40: changeover_plan}),
    roll=carry_campaigns,
    explain=Causes(
        decisions={
            "in_mode": Obstacle(51, other_mode),
            "multiple": Obstacle(91, lot_size),
            "slice_runs": Obstacle(92, lot_size),
        }
    ),
)
