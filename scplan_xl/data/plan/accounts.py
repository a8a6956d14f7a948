"""Holds what a plan earns and spends, as the verifier recomputes it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum


class Item(Enum):
    """Names a line of the profit breakdown or the cash plan. The value is its label."""

    SALES = "Sales"
    FINAL_VALUE = "Value of closing stock"
    INTEREST_EARNED = "Interest earned"
    PURCHASES = "Purchases"
    PRODUCTION = "Production"
    CHANGEOVERS = "Changeovers and set-ups"
    OVERTIME = "Overtime"
    TRANSPORT = "Transport"
    VEHICLES = "Vehicles"
    HOLDING = "Holding stock"
    STORAGE = "Storage"
    DISPOSAL = "Disposal"
    SUBSTITUTION = "Substitution"
    BACKLOG = "Late delivery"
    SHORTAGE = "Shortage"
    BELOW_TARGET = "Stock below target"
    SITES = "Site fixed costs"
    INTEREST_PAID = "Interest paid"
    CASH_FLOWS = "Other cash flows"
    LOANS_DRAWN = "Loans drawn"
    LOANS_REPAID = "Loans repaid"
    DEPOSITS_PLACED = "Deposits placed"
    DEPOSITS_RETURNED = "Deposits returned"


@dataclass(frozen=True)
class Accounts:
    """Holds amounts by item and period; income is positive and spending negative. Unused items are absent."""

    profit: Mapping[Item, tuple[float, ...]]  # sales count when delivered, interest when it falls due
    cash: Mapping[Item, tuple[float, ...]]  # empty when cash is not planned
    closing_cash: tuple[float, ...]  # empty when cash is not planned
    # The plan's value under every objective's name, and "unmet": the quantity never delivered.
    measures: Mapping[str, float]
