"""Lists the part of the workbook that the `events` planner honours."""

from __future__ import annotations

from .declare import Scope

SCOPE = Scope(
    {
        "Periods": ("Period", "Length"),
        "Products": ("Product", "Unit"),
        "Sites": ("Site", "Fixed cost", "Earliest", "Latest", "Max deliveries"),
        "Lines": ("Line", "Site"),
        "Production": ("Line", "Mode", "Product", "Rate", "Unit cost", "Max", "Batch size", "Min campaign"),
        "Modes": ("Line", "Mode", "Setup time", "Setup cost", "Min run"),
        "Recipes": ("Product", "Input", "Quantity", "Line"),
        "Supply": ("Site", "Product", "Supplier", "Min", "Max", "Unit cost"),
        "Stock": ("Site", "Product", "Holding cost"),
        "Lanes": ("From", "To", "Product", "Lane", "Time", "Unit cost", "Fixed cost", "Min", "Max"),
        "Customers": ("Customer", "Payment terms"),
        "Demand": ("Site", "Product", "Customer", "Quantity", "Min", "Price", "Shortage cost"),
        "Loans": ("Loan", "Kind", "Term", "Rate", "Rate per", "Limit", "Draws"),
        "Cash flows": ("Period", "Amount"),
    },
    settings=("Opening cash", "Minimum cash", "Cash carry-over", "Goods may wait"),
    objectives=("profit", "cost"),
)
