"""What each KPI means, and which of them the Summary shows."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from ...data.plan.accounts import Item
from ..figures.base import Figures
from ..figures.periods import PeriodFigures
from ..listing import Kind
from ..words import MIXED_UNITS, sentences, unit_of
from .tiles import KeyFigure


class _Figure(NamedTuple):
    label: str
    kind: Kind
    meaning: str


FIGURES = {
    "profit": _Figure("Profit", Kind.MONEY, "Sales less cost."),
    "sales": _Figure("Sales", Kind.MONEY, "All that is delivered, at its price, whenever it is paid."),
    "cost": _Figure("Cost", Kind.MONEY, "All costs, less the value of closing stock and interest earned."),
    "service_level": _Figure("Service level", Kind.SHARE, "The share of demand that is delivered, on time or late."),
    "on_time": _Figure("On time", Kind.SHARE, "The share of demand that is delivered in its own period."),
    "utilisation": _Figure("Utilisation", Kind.SHARE, "Producing and changing over, as a share of working time."),
    "changeovers": _Figure("Changeovers", Kind.COUNT, "Changeovers between campaigns, and set-ups for lots."),
    "closing_stock": _Figure("Closing stock", Kind.NUMBER, "All stock at the end of the last period."),
    "closing_cash": _Figure("Closing cash", Kind.MONEY, "Cash at the very end, with all loans due by then repaid."),
    "lowest_cash": _Figure(
        "Lowest cash", Kind.MONEY, "The least cash at the end of any period, not counting deposits."
    ),
    "peak_debt": _Figure("Peak debt", Kind.MONEY, "The most that is owed on loans at the end of any period."),
    "interest_paid": _Figure("Interest paid", Kind.MONEY, "Interest on all loans."),
    "demand": _Figure("Demand", Kind.NUMBER, "All demand, opening backlog included."),
    "delivered": _Figure("Delivered", Kind.NUMBER, "All that is delivered to customers."),
    "volume": _Figure("Volume", Kind.NUMBER, "All that is delivered, a bought-in unit counting 0.1."),
    "shipped": _Figure("Shipped", Kind.NUMBER, "All that is sent between sites, counted on each lane and trip."),
    "loaded_trips": _Figure("Loaded trips", Kind.COUNT, "Trips of vehicles with goods on board."),
    "vehicle_fill": _Figure(
        "Vehicle fill", Kind.SHARE, "The share of a vehicle that is full, the mean of those trips."
    ),
    "price_gain": _Figure(
        "Gain over list prices", Kind.MONEY, "The objective, less that of the best plan found at list prices."
    ),
    "surplus": _Figure("Last surplus", Kind.MONEY, "The last period's cash above the minimum: the objective."),
    "free_cash_profit": _Figure("Profit with free cash", Kind.MONEY, "The best found with unlimited cash at no cost."),
    "financing_cost": _Figure("Financing cost", Kind.MONEY, "What unlimited free cash would gain over this plan."),
    "least_credit": _Figure("Least credit", Kind.MONEY, "The lowest peak debt found that allows the same operations."),
}
_IF_FOUND = ("price_gain", "free_cash_profit", "financing_cost", "least_credit")
_UNTILED = ("demand", "delivered", "volume", "shipped", "loaded_trips", "vehicle_fill", *_IF_FOUND)


def key_figures(figures: Figures, applies: Mapping[str, bool], units: Mapping[str, str]) -> list[KeyFigure]:
    """Returns the KPIs to show. The input alone decides which, so that a figure does not move with the plan."""
    case = figures.case
    applies = {
        **dict.fromkeys(("sales", "service_level", "on_time", "demand", "delivered", "volume"), bool(case.demand)),
        "utilisation": bool(case.lines),
        "closing_stock": bool(case.stock),
        "shipped": bool(case.lanes or case.fleets),
        **applies,
    }
    units = {name: case.settings.currency for name, figure in FIGURES.items() if figure.kind is Kind.MONEY} | dict(
        units
    )
    return [
        KeyFigure(name, *figure, figures.kpis[name], units.get(name, ""), name not in _UNTILED)
        for name, figure in FIGURES.items()
        if name in figures.kpis and applies.get(name, True)
    ]


def period_key_figures(figures: PeriodFigures) -> list[KeyFigure]:
    case, plan = figures.case, figures.plan
    applies = {
        "profit": figures.has_prices or not case.products,
        "sales": figures.has_prices,
        "cost": bool(case.products),
        "changeovers": figures.has_changeovers,
    }
    demanded = unit_of(case, (row.product for row in case.demand))
    on_deposit = Item.DEPOSITS_PLACED in figures.accounts.cash
    units = {
        **dict.fromkeys(("demand", "delivered", "volume"), demanded),
        **dict.fromkeys(("service_level", "on_time"), MIXED_UNITS if demanded == MIXED_UNITS else "of demand"),
        "utilisation": "of working time",
        "lowest_cash": sentences(case.settings.currency, "without deposits" if on_deposit else ""),
        "changeovers": "set-ups included" if any(line.kind == "lots" for line in case.lines.values()) else "",
        "closing_stock": unit_of(case, (row.product for row in plan.stock if row.period == case.calendar.last)),
        "shipped": unit_of(case, (row.product for row in plan.shipments + plan.cargo)),
    }
    return key_figures(figures, applies, units)
