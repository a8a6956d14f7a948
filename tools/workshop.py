"""The `workshop` example: example 1 (table 2) of S. Dauzère-Pérès, S. B. Gershwin and M. Sevaux,
"Models and Solving Procedures for Continuous-Time Production Planning", 1998. We take its time unit to be an hour.
"""

from __future__ import annotations

from scplan_xl.io.template import InputTable

ABOUT = (
    "Four products share three machines for 400 hours, and two start with a backlog. The rates planner says how "
    "fast to run each, and exactly when to change. The figures are those of example 1 in Dauzère-Pérès, Gershwin "
    "and Sevaux, Models and Solving Procedures for Continuous-Time Production Planning (1998). "
    "Try a second unit of Machine 1 in Lines, or a row in Downtime."
)

_SITE = "Shop"
_MACHINES = ("Machine 1", "Machine 2", "Machine 3")
_PERIODS = (1, 2, 3, 4)
_LENGTH = 100
_HOLDING_COST, _BACKLOG_COST = 10, 100
# Hours a unit on each machine, demand an hour in each period, and the opening surplus.
_PRODUCTS = {
    "Product 1": ((0.2, 0.1, 0), (1, 2, 1, 1), 100),
    "Product 2": ((0.3, 0.2, 0.2), (1, 1, 1, 0), -100),
    "Product 3": ((0.1, 0.1, 0.2), (2, 2, 1, 2), -100),
    "Product 4": ((0.1, 0.2, 0.1), (4, 2, 1, 5), 100),
}


def tables() -> dict[str, InputTable]:
    routings, stock, demand = [], [], []
    for product, (times, rates, initial) in _PRODUCTS.items():
        routings += [(product, machine, time) for machine, time in zip(_MACHINES, times, strict=True) if time]
        stock.append((_SITE, product, initial, _HOLDING_COST, _BACKLOG_COST))
        demand += [(_SITE, product, period, rate * _LENGTH) for period, rate in zip(_PERIODS, rates, strict=True)]
    settings = [("Planner", "rates"), ("Objective", "cost"), ("Time unit", "hour")]
    return {
        "Settings": InputTable(["Setting", "Value"], settings),
        "Periods": InputTable(["Period", "Length"], [(period, _LENGTH) for period in _PERIODS]),
        "Products": InputTable(["Product"], [(product,) for product in _PRODUCTS]),
        "Sites": InputTable(["Site"], [(_SITE,)]),
        "Lines": InputTable(["Line", "Site"], [(machine, _SITE) for machine in _MACHINES]),
        "Routings": InputTable(["Product", "Line", "Time"], routings),
        "Stock": InputTable(["Site", "Product", "Initial", "Holding cost", "Backlog cost"], stock),
        "Demand": InputTable(["Site", "Product", "Period", "Quantity"], demand),
    }
