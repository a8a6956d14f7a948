"""The record of the feature `basics`."""

from ...report.summary.profit import add_profit
from ..record import Feature, Pages
from .limits import LIMITS
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={
        "Settings": "Setting, Value, Planner, Objective, "
        "Time unit, Start, Time limit, Gap, Solver, Currency, Format version",
        "Periods": "Period, Length",
        "Products": "Product, Unit",
        "Sites": "Site",
    },
    model=(),
    big_m=None,
    check=(),
    report=Pages(summary={20: add_profit}),
    roll=None,
    explain=None,
)
