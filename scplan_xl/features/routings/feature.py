"""The record of the feature `routings`."""

from ..record import Feature, Phase
from .big_m import contribute
from .check import RULE_SET
from .limits import LIMITS
from .model import add_routings
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={"Routings": "Product, Line"},
    model=[(Phase.FOLLOWING, add_routings)],
    big_m=contribute,
    check=[RULE_SET],
    report=None,
    roll=None,
    explain=None,
)
