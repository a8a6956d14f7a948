"""The cells of cash and loans that can hold a plan back."""

from __future__ import annotations

from statistics import median

from ...data.case import Case
from ...data.limits import CASH, Limit, Role, To, Valued, alternative, with_cash
from ...milp.params import Follower, Param
from ...report.words import listed
from .records import Loan


def _goods_for_money(case: Case) -> float:
    """Estimates the units of goods that one unit of money pays for."""
    return 1 / median([row.price for row in case.demand if row.price] or [1.0])


def _turnover(case: Case) -> float:
    return sum(row.price * row.quantity for row in case.demand) + sum(map(abs, case.cash.flows if case.cash else ()))


# The factors in `goods` make Why short name credit before cash where either would do.
# fmt: off
MINIMUM_CASH = Limit("Settings", "Minimum cash", Role.COMMITMENT, To.ZERO, "keeps {value} in cash at all times",
                     "at most {value} can be kept", lambda row, _: row["Minimum cash"] > 0,
                     valued=Valued(CASH, "minimum cash", goods=lambda _, case: 2 * _goods_for_money(case)))
OPENING_CASH = Limit("Settings", "Opening cash", Role.CREDIT, To.PLENTY, "starts with {value} in cash",
                     when=with_cash, blank=0.0,
                     valued=Valued(CASH, "opening cash", goods=lambda _, case: 3 * _goods_for_money(case),
                                   least_scale=lambda case: max(_turnover(case) / 100, 1.0)))
LIMIT = Limit("Loans", "Limit", Role.CREDIT, To.PLENTY, "caps {Loan} at {value}",
              when=lambda row, _: row.get("Kind") != "deposit",
              valued=Valued(CASH, "{Room} under {Loans}",
                            goods=lambda row, case: _goods_for_money(case) * (row.get("Kind") != "deposit")))
DRAWS = Limit("Loans", "Draws", Role.CREDIT, To.PLENTY, "caps the draws of {Loan} at {value}")

LIMITS = (
    MINIMUM_CASH, OPENING_CASH, LIMIT, DRAWS,
    Limit("Cash flows", "Amount", Role.COMMITMENT, To.ZERO, "is a payment of {size} in period {Period}",
          "at most {size} can be paid", lambda row, _: row["Amount"] < 0, structural=True),
    Limit("Settings", "Cash carry-over", Role.CREDIT, "yes", "has each period cover its own payments", structural=True),
    Limit("Loans", "Rate", Role.COEFFICIENT, To.ZERO, "charges interest of {value} on {Loan}",
          when=lambda row, _: row.get("Kind") != "deposit", structural=True),
    alternative("Loans", "Term", To.HALF, "has {Loan} repaid after {value}"),
)
# fmt: on


def credit_limit(group: list[Loan]) -> Param:
    """Returns the Param for the joint Limit of identical loans."""
    first, value = group[0], group[0].limit * len(group)
    room = "credit" if first.kind == "loan" else "room for deposits"
    names = {"Room": room, "Loans": listed([loan.name for loan in group])}
    followers = [Follower(LIMIT, loan.row, loan.limit, 1 / len(group)) for loan in group]
    return Param(LIMIT, value, first.row, None, names, followers)
