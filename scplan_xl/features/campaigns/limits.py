"""The cells of campaign lines that can hold a plan back."""

from __future__ import annotations

from ...data.limits import IN_PERIOD, LINE, Limit, Role, To, Valued, cash_cost

# fmt: off
SLICE_MAX = Limit("Production", "Slice max", Role.CAPACITY, To.PLENTY,
                  "lets {Line} make at most {value} of {Product} in a slice" + IN_PERIOD,
                  valued=Valued(LINE, "output limit for {Product} on {Line} in a slice", "is reached"))
SLICE_MIN = Limit("Production", "Slice min", Role.LOT_SIZE, To.ZERO,
                  "has {Line} make no {Product} in a slice, or at least {value}" + IN_PERIOD)
SLICE_MULTIPLE = Limit("Production", "Slice multiple", Role.LOT_SIZE, To.BLANK,
                       "has {Line} make {Product} in multiples of {value} in a slice" + IN_PERIOD)

LIMITS = (
    SLICE_MAX, SLICE_MIN, SLICE_MULTIPLE,
    Limit("Changeovers", "Time", Role.DELAY, To.ZERO, "has {Line} take {value} to change from {From} to {To}",
          structural=True),
    Limit("Lines", "Final mode", Role.SCHEDULE, To.BLANK, "ends {Line} in {value}", structural=True),
    Limit("Lines", "Initial mode", Role.SCHEDULE, To.BLANK, "starts {Line} in {value}", structural=True),
    Limit("Lines", "Slices", Role.SCHEDULE, To.DOUBLE, "caps the changeovers of {Line} at {value} a period",
          when=lambda row, _: row.get("Kind") == "campaign", structural=True),
    cash_cost("Changeovers", "Cost", "to change {Line} from {From} to {To}"),
)
# fmt: on
