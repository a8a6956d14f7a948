"""The record of the feature `substitutes`."""

from ..record import Feature, Pages
from .check import RULE_SET
from .limits import LIMITS
from .report import substitution_plan
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={"Substitutes": "Product, Substitute, Customer, Penalty"},
    model=(),  # demand adds a delivery of each substitute
    big_m=None,
    check=[RULE_SET],
    report=Pages(sheets={140: substitution_plan}),
    roll=None,
    explain=None,
)
