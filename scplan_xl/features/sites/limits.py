"""The cells of sites that can hold a plan back."""

from __future__ import annotations

from ...data.limits import LANE, TIME, Limit, Role, To, Valued, fixed_cost

# fmt: off
LATEST = Limit("Sites", "Latest", Role.SCHEDULE, To.PLENTY, "has {Site} take no delivery after {value}",
               valued=Valued(TIME, "time until the latest delivery at {Site}",
                             goods=lambda _, case: max(case.top_rates.values(), default=1.0) / 2))
MAX_DELIVERIES = Limit("Sites", "Max deliveries", Role.SCHEDULE, To.PLENTY, "caps the deliveries to {Site} at {value}",
                       valued=Valued(LANE, "deliveries of {Site}"))

LIMITS = (
    Limit("Sites", "Earliest", Role.SCHEDULE, To.ZERO, "has {Site} take no delivery before {value}", structural=True),
    LATEST, MAX_DELIVERIES, fixed_cost("Sites", "{Site}"),
)
# fmt: on
