"""The record of the feature `sites`."""

from ..record import Causes, Feature, Obstacle, Phase
from .check import RULE_SET
from .explain import site_unused, too_late
from .limits import LIMITS
from .model import add_sites

FEATURE = Feature(
    sheets=(),
    limits=LIMITS,
    columns={},
    model=[(Phase.SPACE, add_sites)],
    big_m=None,
    check=[RULE_SET],
    report=None,
    roll=None,
    explain=Causes(
        decisions={"works": Obstacle(40, site_unused), "delivers": Obstacle(80, site_unused)}, of_goods={20: too_late}
    ),
)
