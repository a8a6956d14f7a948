"""The record of the feature `storage`."""

from ..record import Causes, Feature, Obstacle, Pages, Phase
from .check import RULE_SET
from .explain import store_unused, tank_taken
from .limits import LIMITS
from .model import add_storage
from .report import tank_plan
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={"Storage": "Site, Store, Product"},
    model=[(Phase.SPACE, add_storage)],
    big_m=None,
    check=[RULE_SET],
    report=Pages(sheets={60: tank_plan}),
    roll=None,
    explain=Causes(decisions={"tanks": Obstacle(20, tank_taken), "store_used": Obstacle(30, store_unused)}),
)
