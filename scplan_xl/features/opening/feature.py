"""The record of the feature `opening`."""

from ..record import Feature
from .limits import LIMITS
from .roll import carry_paid_costs
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={
        "Running campaigns": "Line, Time, Product, Made",
        "Under way": "Line",
        "Backlog": "Site, Product, Customer, Price, Shortage cost",
        "Opening prices": "Site, Product, Customer, Price",
        "Receivables": "Customer, Amount",
        "Open loans": "Loan",
        "Already paid": "Site, Store, Fleet, Vehicles",
    },
    model=(),  # it changes the records of the other features
    big_m=None,
    check=(),
    report=None,
    roll=carry_paid_costs,
    explain=None,
)
