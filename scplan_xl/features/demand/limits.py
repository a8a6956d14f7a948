"""The cells of demand and customers that can hold a plan back."""

from __future__ import annotations

from ...data.case import Case
from ...data.limits import IN_PERIOD, Limit, Role, To, with_cash
from ...data.names import fold
from ...data.rows import Row
from ...milp.params import Param
from .records import Demand

_WANTED = "needs {value} of {Product} at {Site}[ for {Customer}]" + IN_PERIOD
ARRIVES = "at most {value} can arrive"


def must_be_met(row: Row, case: Case) -> bool:
    """Tells whether the cost objective leaves a row of demand no way to be short or late."""
    if case.settings.objective != "cost" or "Shortage cost" in row:
        return False
    pair = fold(row["Site"]), fold(row["Product"])
    rule = next((rule for key, rule in case.stock.items() if tuple(map(fold, key)) == pair), None)
    return rule is None or None in rule.backlog_cost


# fmt: off
MIN = Limit("Demand", "Min", Role.DEMAND, To.ZERO, _WANTED, ARRIVES, lambda row, case: not must_be_met(row, case))
QUANTITY = Limit("Demand", "Quantity", Role.DEMAND, To.ZERO, _WANTED, ARRIVES, must_be_met, drags="Min")

LIMITS = (
    MIN, QUANTITY,
    Limit("Customers", "Origins", Role.POLICY, To.BLANK, "has {Customer} accept goods only from {value}",
          structural=True),
    Limit("Customers", "Single origin", Role.POLICY, False, "ties {Customer} to a single origin", structural=True),
    Limit("Customers", "Payment terms", Role.CREDIT, To.ZERO, "has {Customer} pay after {value}", when=with_cash,
          structural=True),
)
# fmt: on


def firm_demand(case: Case, row: Demand, least: float) -> Param:
    """Returns the Param for the Quantity or Min that must be delivered on time."""
    whole = case.settings.objective == "cost" and row.shortage_cost is None and least == row.quantity
    return Param(QUANTITY if whole else MIN, least, row.row, row.period)
