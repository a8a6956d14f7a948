"""The cells of overtime that can hold a plan back."""

from __future__ import annotations

from ...data.limits import IN_PERIOD, LINE, Limit, Role, To, Valued, cash_cost

# fmt: off
MAX = Limit("Overtime", "Max", Role.CAPACITY, To.PLENTY, "allows {Line} at most {value} of overtime" + IN_PERIOD,
            valued=Valued(LINE, "overtime on {Line}", goods=lambda row, case: case.top_rates[row["Line"]] / 2))

LIMITS = (MAX, cash_cost("Overtime", "Cost", "for a unit of overtime on {Line}" + IN_PERIOD, to=To.LITTLE))
# fmt: on
