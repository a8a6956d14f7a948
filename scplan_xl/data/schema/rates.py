"""Lists the part of the workbook that the `rates` planner honours."""

from __future__ import annotations

from .declare import Scope

SCOPE = Scope(
    {
        "Periods": ("Period", "Length"),
        "Products": ("Product", "Unit"),
        "Sites": ("Site",),
        "Lines": ("Line", "Site", "Kind", "Units"),
        "Production": ("Line", "Mode", "Product", "Rate", "Unit cost", "Max", "Period"),
        "Routings": ("Product", "Line", "Time", "Unit cost"),
        "Downtime": ("Line", "Time", "Period"),
        "Stock": ("Site", "Product", "Initial", "Min", "Max", "Final", "Holding cost", "Backlog cost", "Period"),
        "Customers": ("Customer",),
        "Demand": ("Site", "Product", "Period", "Customer", "Quantity"),
    },
    settings=(),
    objectives=("cost",),
    choices={("Lines", "Kind"): ("lots",)},
)
