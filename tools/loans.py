"""The `loans` example. Its figures are those of tables 2 to 5 in Albrecht and Steinrücke (2016)."""

from __future__ import annotations

from datetime import date

from scplan_xl.io.template import InputTable

ABOUT = (
    "Six plants with no cash of their own have ten days to supply three markets. They borrow to start, refinance on "
    "the way, and must cover each day's payments that day. Try a Latest of 8.5 for a market in Sites, a lower Limit "
    "in Loans, or some Opening cash with Cash carry-over set to yes. The figures are from tables 2 to 5 of "
    'W. Albrecht and M. Steinrücke, "Continuous-time production, distribution and financial planning with periodic '
    'liquidity balancing" (2016). The dates and the credit limits are ours.'
)

_INTERMEDIATE, _FINISHED = "Intermediate", "Finished"
# Product, rate, unit cost, fixed cost and capacity.
_PLANTS = {
    "1.1": (_INTERMEDIATE, 7, 80, 1057, 155),
    "1.2": (_INTERMEDIATE, 8, 103, 1025, 164),
    "1.3": (_INTERMEDIATE, 7, 88, 1415, 178),
    "2.1": (_FINISHED, 8, 82, 885, 197),
    "2.2": (_FINISHED, 10, 119, 1230, 120),
    "2.3": (_FINISHED, 10, 108, 745, 124),
}
# Fixed cost, then demand and price of the intermediate and of the finished product.
_MARKETS = {
    "Market 1": (150, (94, 402), (56, 431)),
    "Market 2": (124, (77, 439), (52, 426)),
    "Market 3": (54, (58, 448), (86, 437)),
}
_DESTINATIONS = ("Plant 2.1", "Plant 2.2", "Plant 2.3", *_MARKETS)
# Time, unit cost, fixed cost and capacity, to the last so many destinations.
# fmt: off
_LANES = {
    "1.1": [(1.3, 12, 132, 106), (0.9, 11, 127, 195), (0.6, 12, 54, 125),
            (1.3, 11, 117, 88), (0.8, 12, 122, 109), (0.9, 8, 60, 200)],
    "1.2": [(1.5, 12, 62, 186), (0.8, 8, 122, 69), (0.9, 10, 59, 180),
            (1.2, 12, 70, 62), (1.2, 10, 105, 161), (1.2, 11, 149, 179)],
    "1.3": [(0.7, 9, 100, 135), (0.6, 9, 116, 163), (1.0, 12, 74, 136),
            (0.7, 8, 71, 68), (0.9, 12, 51, 169), (0.6, 10, 117, 72)],
    "2.1": [(1.1, 12, 99, 55), (1.1, 10, 88, 86), (0.7, 8, 91, 92)],
    "2.2": [(1.2, 9, 98, 120), (1.1, 9, 86, 114), (1.2, 11, 59, 133)],
    "2.3": [(1.2, 10, 123, 104), (0.7, 8, 123, 111), (0.6, 9, 94, 162)],
}
# fmt: on
_DAILY_RATES = {2: 0.001, 3: 0.002, 4: 0.003, 5: 0.004, 6: 0.005}  # by term; two loans are offered at each


def tables() -> dict[str, InputTable]:
    settings = {
        "Planner": "events",
        "Objective": "profit",
        "Time unit": "day",
        "Start": date(2027, 3, 1),
        "Gap": 0,
        "Currency": "USD",
        "Opening cash": 0,
        "Cash carry-over": "no",
    }
    sites = [[f"Plant {plant}", fixed] for plant, (_, _, _, fixed, _) in _PLANTS.items()]
    terms = [term for term in _DAILY_RATES for _ in range(2)]
    rows: dict[tuple[str, str], list[list[object]]] = {
        ("Settings", "Setting, Value"): [list(setting) for setting in settings.items()],
        ("Periods", "Period, Length"): [[f"Day {day}", 1] for day in range(1, 11)],
        ("Products", "Product"): [[_INTERMEDIATE], [_FINISHED]],
        ("Sites", "Site, Fixed cost"): [*sites, *([market, figures[0]] for market, figures in _MARKETS.items())],
        ("Lines", "Line, Site"): [[f"Line {plant}", f"Plant {plant}"] for plant in _PLANTS],
        ("Production", "Line, Product, Rate, Unit cost, Max"): [
            [f"Line {plant}", product, rate, cost, most] for plant, (product, rate, cost, _, most) in _PLANTS.items()
        ],
        ("Recipes", "Product, Input, Quantity"): [[_FINISHED, _INTERMEDIATE, 0.2]],
        ("Lanes", "From, To, Product, Time, Unit cost, Fixed cost, Max"): [
            [f"Plant {plant}", destination, _PLANTS[plant][0], *lane]
            for plant, lanes in _LANES.items()
            for destination, lane in zip(_DESTINATIONS[-len(lanes) :], lanes, strict=True)
        ],
        ("Demand", "Site, Product, Quantity, Price"): [
            [market, product, *demand]
            for market, (_, intermediate, finished) in _MARKETS.items()
            for product, demand in ((_INTERMEDIATE, intermediate), (_FINISHED, finished))
        ],
        ("Loans", "Loan, Term, Rate, Rate per, Limit, Draws"): [
            [f"Loan {number}", term, _DAILY_RATES[term], "day", 100_000, 1] for number, term in enumerate(terms, 1)
        ],
    }
    return {sheet: InputTable(headers.split(", "), body) for (sheet, headers), body in rows.items()}
