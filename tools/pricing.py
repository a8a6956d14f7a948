"""The `pricing` example, modelled on chapter 5 of Tekin's thesis (2004).

From the thesis: two plants, two distribution centres, five markets with backlog and 30 days; the product of each market
and how often it orders; the three demand curves; and that M1 takes A for B. Everything else is assumed.
"""

from __future__ import annotations

from functools import partial

from scplan_xl.io.template import InputTable

from .tables import table

ABOUT = (
    "Two plants, two distribution centres and five markets over 30 days; the plan sets the prices of three markets. "
    "Modelled on chapter 5 of Tekin's thesis (2004), which gives the markets, their products and the three demand "
    "curves. All else is assumed, as the Source column of each sheet says. The press stops on days 12 to 15. "
    "Try Price fixed at = delivery in Settings, or another Max price step in Demand."
)

_DAYS = range(1, 31)
_ASSUMED = "assumed"
_assumed = partial(table, source=_ASSUMED)


def tables() -> dict[str, InputTable]:
    settings = [("Time unit", "day"), ("Price fixed at", "order"), ("Gap", 0.01), ("Currency", "EUR")]
    return {
        "Settings": table("Setting, Value", settings),
        "Periods": table("Period, Length", [(day, 1) for day in _DAYS], "thesis"),
        "Products": _assumed("Product, Unit", [(name, "kg") for name in (*"ABCDE", "Resin", "Trim")]),
        "Sites": table("Site", [(name,) for name in ("PN1", "PN2", "DC1", "DC2")], "thesis"),
        **_plants(),
        **_network(),
        **_markets(),
    }


def _plants() -> dict[str, InputTable]:
    production = [
        ("Press", "A", 1500, 4),
        ("Press", "D", 1200, 5),
        ("Mixer", "E", 1000, 6),
        ("Reactor", "B", 750, 8),
        ("Reactor", "C", 900, 7),
    ]
    modes = [
        ("Press", "A", 0.1, 300),
        ("Press", "D", 0.15, 400),
        ("Reactor", "B", 0.1, 200),
        ("Reactor", "C", 0.15, 350),
    ]
    recipes = [*((product, "Resin", 1) for product in "ABCDE"), ("A", "Trim", -0.05), ("E", "Trim", -0.04)]
    stops = [*(("Press", 1, day) for day in range(12, 16)), *(("Mixer", 1, day) for day in (7, 14, 21, 28))]
    return {
        "Lines": _assumed("Line, Site", [("Press", "PN1"), ("Mixer", "PN1"), ("Reactor", "PN2")]),
        "Production": _assumed("Line, Product, Rate, Unit cost", production),
        "Modes": _assumed("Line, Mode, Setup time, Setup cost", modes),
        "Downtime": _assumed("Line, Time, Period", stops),
        "Recipes": _assumed("Product, Input, Quantity", recipes),
    }


def _network() -> dict[str, InputTable]:
    stock = [
        ("DC1", "A", 1200, 1500, 0.1),
        ("DC1", "B", 400, 500, 0.15),
        ("DC1", "D", 900, 1500, 0.1),
        ("DC2", "C", 400, 1000, 0.12),
        ("DC2", "E", 900, 900, 0.12),
        ("PN1", "A", None, 600, 0.08),
        ("PN1", "Trim", None, 300, 0.02),
    ]
    lanes = [("PN1", "DC1", 0, 0.6, 2500), ("PN1", "DC2", 1, 1.1, 1200), ("PN2", "DC1", 1, 1.2), ("PN2", "DC2", 0, 0.5)]
    supply = [("PN1", "Resin", 3, 2400, None), ("PN2", "Resin", 3.2, 900, None)]
    supply += [("PN2", "Resin", None, 150, day) for day in range(19, 24)]  # type: ignore[misc]
    return {
        "Supply": _assumed("Site, Product, Unit cost, Max, Period", supply),
        "Stock": _assumed("Site, Product, Initial, Max, Holding cost", stock),
        "Lanes": _assumed("From, To, Time, Unit cost, Max", lanes),
        "Disposal": _assumed(
            "Site, Product, Unit cost, Salvage price, Max", [("PN1", "Trim", 0.4), ("DC1", "A", None, 2, 200)]
        ),
    }


def _markets() -> dict[str, InputTable]:
    curve = "curve and rhythm: thesis; prices and limits: assumed"
    rhythm = "rhythm: thesis; quantity and price: assumed"
    # Site, product, customer, days between orders, quantity; then price, slope, lowest, highest, held and step.
    markets = [
        ("DC1", "B", "M1", 1, 1000, (30, 20, 25, 38, None, 1), curve),
        ("DC1", "A", "M2", 3, 2000, (22, 50, 18, 30, 6, None), curve),
        ("DC1", "D", "M3", 3, 900, (19, *[None] * 5), rhythm),
        ("DC2", "C", "M4", 2, 400, (24, *[None] * 5), rhythm),
        ("DC2", "E", "M5", 1, 3000, (34, 60, 30, 38, None, 1), curve),
    ]
    rows = (
        (site, product, customer, *prices, source, *(quantity if (day - 1) % every == 0 else None for day in _DAYS))
        for site, product, customer, every, quantity, prices, source in markets
    )
    headers = "Site, Product, Customer, Price, Slope, Lowest price, Highest price, Price held, Max price step, Source"
    backlog = [("M1", 1.2), ("M2", 1), ("M3", 0.5), ("M4", 0.6), ("M5", 1.2)]
    substitutes = [("B", "A", "M1", 2, 3, "pair: thesis; quantity and penalty: assumed")]
    return {
        "Customers": _assumed("Customer, Backlog cost", backlog),
        "Demand": table(f"{headers}, {', '.join(map(str, _DAYS))}", rows),
        "Substitutes": table("Product, Substitute, Customer, Quantity, Penalty, Source", substitutes),
    }
