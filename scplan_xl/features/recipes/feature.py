"""The record of the feature `recipes`."""

from ..record import Causes, Feature, Phase
from .check import RULE_SET
from .explain import by_product_stuck
from .limits import LIMITS
from .model import add_inputs
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={"Recipes": "Product, Input, Line"},
    model=[(Phase.CAPACITY, add_inputs)],
    big_m=None,
    check=[RULE_SET],
    report=None,
    roll=None,
    explain=Causes(of_goods={60: by_product_stuck}),
)
