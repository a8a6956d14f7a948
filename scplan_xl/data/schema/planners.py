"""Says which sheets, columns and settings each planner honours."""

from __future__ import annotations

from .declare import Column, Scope, Sheet
from .settings import SETTINGS

_EVENTS = Scope(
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
_RATES = Scope(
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
SCOPES = {"events": _EVENTS, "rates": _RATES}
_COMMON = ("Planner", "Objective", "Time unit", "Start", "Time limit", "Gap", "Solver", "Currency", "Format version")


def honoured_settings(planner: str) -> list[Column]:
    if scope := SCOPES.get(planner):
        return [setting for name, setting in SETTINGS.items() if name in (*_COMMON, *scope.settings)]
    return [setting for setting in SETTINGS.values() if not setting.only]


def honoured_columns(planner: str, sheet: Sheet) -> list[Column]:
    """Returns the sheet's columns that the planner honours, which may be none."""
    if sheet.asks or sheet.name == "Settings":
        return list(sheet.columns)
    if scope := SCOPES.get(planner):
        return [column for column in sheet.columns if column.name in scope.columns.get(sheet.name, ())]
    return [column for column in sheet.columns if not column.only]
