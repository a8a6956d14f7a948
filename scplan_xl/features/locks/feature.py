"""The record of the feature `locks`."""

from ..record import Causes, Feature, Phase
from .big_m import contribute
from .check import RULE_SET
from .explain import added_rules, locked
from .limits import LIMITS
from .model import add_locks, add_rules
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={"Locks": "Lock, Period, Site, Line, Product, To, Lane, Fleet, Supplier, Customer, Loan"},
    model=[(Phase.CLOSING, add_locks), (Phase.CLOSING, add_rules)],
    big_m=contribute,
    check=[RULE_SET],
    report=None,
    roll=None,
    explain=Causes(of_demand=[locked, added_rules]),
)
