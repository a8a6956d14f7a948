"""The record of the feature `disposal`."""

from ..record import Feature, Pages, Phase
from .big_m import contribute
from .check import RULE_SET
from .limits import LIMITS
from .model import add_disposal
from .report import disposal_plan
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={"Disposal": "Site, Product, Salvage price, Period"},
    model=[(Phase.FLOWS, add_disposal)],
    big_m=contribute,
    check=[RULE_SET],
    report=Pages(sheets={150: disposal_plan}),
    roll=None,
    explain=None,
)
