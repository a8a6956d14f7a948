"""The cells of the opening state that can hold a plan back."""

from __future__ import annotations

from ...data.limits import Limit, Role, To, alternative
from ..demand.limits import ARRIVES

# fmt: off
LIMITS = (
    Limit("Backlog", "Quantity", Role.DEMAND, To.ZERO, "still owes {value} of {Product} at {Site}[ to {Customer}]",
          ARRIVES, structural=True),
    Limit("Open loans", "Amount", Role.COMMITMENT, To.ZERO, "repays {value} of {Loan}", "at most {value} can be repaid",
          structural=True),
    Limit("Under way", "Until", Role.POLICY, To.LITTLE, "holds {Line} for the first {value}", structural=True),
    alternative("Under way", "Units", To.HALF, "holds {value} of the Units of {Line}"),
    alternative("Receivables", "Due", To.ZERO, "has a receivable paid after {value}"),
    alternative("Open loans", "Due", To.PLENTY, "repays {Loan} after {value}"),
    alternative("Open loans", "Interest", To.ZERO, "pays interest of {value} on {Loan}"),
    alternative("Opening prices", "Held until", To.ZERO, "holds the opening price of {Product} at {Site} for {value}"),
)
# fmt: on
