"""The record of the feature `overtime`."""

from ..record import Causes, Feature, Pages, Phase
from .check import RULE_SET
from .limits import LIMITS
from .model import cap_overtime, offer_overtime
from .report import overtime_plan
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={"Overtime": "Line, Period"},
    model=[(Phase.SOURCES, offer_overtime), (Phase.STOCK, cap_overtime)],
    big_m=None,
    check=[RULE_SET],
    report=Pages(sheets={50: overtime_plan}),
    roll=None,
    explain=Causes(flows=["overtime"]),
)
