"""The cells of batch lines and tasks that can hold a plan back."""

from __future__ import annotations

from ...data.limits import LINE, Limit, Role, To, Valued, alternative, cash_cost

# fmt: off
UNITS = Limit("Lines", "Units", Role.CAPACITY, To.PLENTY, "gives {Line} a number of units of {value}",
              when=lambda row, _: row.get("Kind") == "batch", valued=Valued(LINE, "units of {Line}"))
MAX = Limit("Tasks", "Max", Role.CAPACITY, To.PLENTY, "lets {Line} run {Task} in batches of at most {value}",
            valued=Valued(LINE, "batch size of {Task} on {Line}", "allows no more"))
MIN = Limit("Tasks", "Min", Role.LOT_SIZE, To.ZERO, "has {Line} run {Task} in batches of at least {value}")

LIMITS = (
    UNITS, MAX, MIN,
    cash_cost("Tasks", "Fixed cost", "for a batch of {Task} on {Line}"),
    cash_cost("Tasks", "Unit cost", "for each unit in a batch of {Task} on {Line}"),
    alternative("Tasks", "Duration", To.HALF, "has a batch of {Task} hold {Line} for {value}"),
    Limit("Task materials", "In", Role.COEFFICIENT, To.LITTLE, "has {Task} take {value} of {Product} for each unit",
          structural=True),
    alternative("Task materials", "Ready after", To.HALF, "has {Task} yield {Product} after {value}"),
)
# fmt: on
