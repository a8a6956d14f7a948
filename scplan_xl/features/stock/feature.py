"""The record of the feature `stock`."""

from ..record import Causes, Feature, Pages, Phase
from .big_m import contribute
from .check import RULE_SET
from .explain import used_up
from .limits import LIMITS
from .model import add_stock
from .report.sheet import stock_plan
from .report.summary import add_stock_section
from .roll import carry_goods
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={"Stock": "Site, Product, Origin, Final value, Backlog cost, Target, Target penalty, Period"},
    model=[(Phase.STOCK, add_stock)],
    big_m=contribute,
    check=[RULE_SET],
    report=Pages(sheets={70: stock_plan}, summary={80: add_stock_section}),
    roll=carry_goods,
    explain=Causes(of_stock=[used_up]),
)
