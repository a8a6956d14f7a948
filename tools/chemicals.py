"""The `chemicals` example: an invented maker of acetate solvents. No figure describes a real company."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from itertools import permutations

from scplan_xl.io.template import InputTable

from .tables import table

ABOUT = (
    "An invented maker of acetate solvents: four plants, three depots, one year. Paint makers buy most in spring, "
    "just when Antwerp stops for its overhaul, so stock has to be built ahead. Customers pay up to 60 days late, "
    "and credit is limited. Try a lower Limit in Loans, or a longer overhaul in Downtime."
)

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_ETHYL, _BUTYL, _PROPYL, _ISOBUTYL = "Ethyl acetate", "Butyl acetate", "Propyl acetate", "Isobutyl acetate"
_ESTERS = (_ETHYL, _PROPYL, _BUTYL, _ISOBUTYL)  # light to heavy
_THINNER, _ENDS, _ACID = "Thinner", "Heavy ends", "Acetic acid"
_ALCOHOL = {_ETHYL: "Ethanol", _PROPYL: "Propanol", _BUTYL: "Butanol", _ISOBUTYL: "Butanol"}
_PLANTS = ("Antwerp", "Marl", "Tarragona", "Plock")
_DEPOTS = ("Duisburg", "Milan", "Hull")

# Plant, then mode: each product with its rate in t a day and its conversion cost.
_MODES = {
    "Antwerp": {
        "Ethyl": [(_ETHYL, 62, 118)],
        "Propyl": [(_PROPYL, 44, 152)],
        "Butyl": [(_BUTYL, 50, 135), (_ISOBUTYL, 8, 150)],
    },
    "Marl": {"Propyl": [(_PROPYL, 30, 160)], "Butyl": [(_BUTYL, 36, 142)], "Isobutyl": [(_ISOBUTYL, 30, 155)]},
    "Tarragona": {"Ethyl": [(_ETHYL, 40, 110)], "Butyl": [(_BUTYL, 32, 131)]},
    "Plock": {"Ethyl": [(_ETHYL, 28, 104)], "Propyl": [(_PROPYL, 20, 139)]},
}
_REACTOR = {plant: f"{plant} reactor" for plant in _PLANTS}

_SEASONS = {
    "paint": (0.7, 0.8, 1.1, 1.35, 1.45, 1.35, 1.1, 0.8, 1.05, 0.95, 0.75, 0.6),
    "packaging": (0.9, 0.9, 1.0, 1.0, 1.0, 1.0, 0.95, 0.85, 1.1, 1.2, 1.2, 0.9),
    "even": (1.0,) * 12,
}


def tables() -> dict[str, InputTable]:
    products = (*_ESTERS, _THINNER, _ENDS, _ACID, *dict.fromkeys(_ALCOHOL.values()))
    settings = {
        "Objective": "profit",
        "Time unit": "day",
        "Start": date(2027, 1, 1),
        "Time limit": 20,
        "Currency": "EUR",
        "Opening cash": 1_200_000,
        "Minimum cash": 500_000,
    }
    return {
        "Settings": table("Setting, Value", settings.items()),
        "Periods": table("Period, Length", zip(_MONTHS, _DAYS, strict=True)),
        "Products": table("Product, Unit", ((product, "t") for product in products)),
        "Sites": table("Site", ((site,) for site in (*_PLANTS, *_DEPOTS))),
        **_production(),
        **_materials(),
        **_distribution(),
        **_market(),
        **_finance(),
    }


def _production() -> dict[str, InputTable]:
    weight = {name.split()[0]: position for position, name in enumerate(_ESTERS)}
    changeovers = []
    for plant, modes in _MODES.items():
        for old, new in permutations(modes, 2):
            # Going back to a lighter ester needs the columns boiled out.
            days = 1.0 if weight[new] > weight[old] else 1.5 + 0.5 * (weight[old] - weight[new])
            changeovers.append((_REACTOR[plant], old, new, days, days * (9000 if plant == "Antwerp" else 6000)))
    outputs = [
        (_REACTOR[plant], mode, *output) for plant, modes in _MODES.items() for mode in modes for output in modes[mode]
    ]
    lines = [
        (_REACTOR["Antwerp"], "Antwerp", "campaign", 2, "Ethyl"),
        (_REACTOR["Marl"], "Marl", "campaign", 2, "Butyl"),
        (_REACTOR["Tarragona"], "Tarragona", "campaign", 1, "Ethyl"),
        (_REACTOR["Plock"], "Plock", "campaign", 1, "Propyl", 6),
        ("Duisburg blender", "Duisburg", "lots"),
    ]
    downtime = [("Antwerp", "Apr", 21), ("Marl", "Sep", 12), ("Tarragona", "Aug", 14), ("Plock", "Nov", 10)]
    return {
        "Lines": table("Line, Site, Kind, Slices, Initial mode, Max changeovers", lines),
        "Production": table(
            "Line, Mode, Product, Rate, Unit cost, Batch size",
            [*outputs, ("Duisburg blender", None, _THINNER, 18, 45, 25)],
        ),
        "Modes": table("Line, Mode, Setup time, Setup cost", [("Duisburg blender", _THINNER, 0.5, 1200)]),
        "Changeovers": table("Line, From, To, Time, Cost", changeovers),
        "Downtime": table("Line, Period, Time", ((_REACTOR[plant], *rest) for plant, *rest in downtime)),
    }


def _materials() -> dict[str, InputTable]:
    shares = {_ETHYL: (0.70, 0.54), _PROPYL: (0.61, 0.61), _BUTYL: (0.54, 0.66), _ISOBUTYL: (0.54, 0.68)}
    recipes: list[Sequence[object]] = []
    for ester, (acid, alcohol) in shares.items():
        recipes += [(ester, _ACID, acid), (ester, _ALCOHOL[ester], alcohol)]
    recipes += [(_ISOBUTYL, _ENDS, -0.05, _REACTOR["Marl"]), (_THINNER, _ETHYL, 0.45), (_THINNER, _BUTYL, 0.55)]

    prices = {_ACID: 520, "Ethanol": 690, "Propanol": 980, "Butanol": 860}
    delivery = {"Antwerp": 0, "Marl": 12, "Tarragona": 25, "Plock": 18}
    acid_contract = {"Antwerp": 1100, "Marl": 600, "Tarragona": 650, "Plock": 480}
    supply: list[Sequence[object]] = []
    stock: list[Sequence[object]] = []
    for plant, modes in _MODES.items():
        acid = acid_contract[plant]
        supply.append((plant, _ACID, "Contract", acid, prices[_ACID] + delivery[plant]))
        supply.append((plant, _ACID, "Spot", 150, prices[_ACID] + delivery[plant] + 110))
        stock.append((plant, _ACID, acid // 4, None, acid // 5, acid, acid // 4, 0.15))
        alcohols = dict.fromkeys(_ALCOHOL[product] for outputs in modes.values() for product, *_ in outputs)
        supply += [(plant, alcohol, None, None, prices[alcohol] + delivery[plant]) for alcohol in alcohols]
    supply.append(("Milan", _ETHYL, "Trader", 120, 1190))
    opening = {
        "Duisburg": ((320, "Antwerp"), (260, "Antwerp"), (300, "Marl"), (240, "Marl")),
        "Milan": ((200, "Tarragona"), (90, "Plock"), (320, "Tarragona")),
        "Hull": ((140, "Antwerp"), (120, "Antwerp"), (160, "Antwerp")),
    }
    for depot, held in opening.items():
        for ester, (tonnes, origin) in zip(_ESTERS, held, strict=False):
            stock.append((depot, ester, tonnes, origin, 40, None, tonnes, 0.3))
    stock += [("Duisburg", _THINNER, 50, None, None, None, 50, 0.4), ("Marl", _ENDS, 0, None, None, 60, None, 0.05)]
    return {
        "Recipes": table("Product, Input, Quantity, Line", recipes),
        "Supply": table("Site, Product, Supplier, Max, Unit cost", supply),
        "Stock": table("Site, Product, Initial, Origin, Min, Max, Final, Holding cost", stock),
    }


def _distribution() -> dict[str, InputTable]:
    tanks = {"Duisburg": (700, 500, 700, 450), "Milan": (400, 200, 450), "Hull": (300, 250, 350)}
    storage: list[Sequence[object]] = []
    for depot, sizes in tanks.items():
        for number, (ester, size) in enumerate(zip(_ESTERS, sizes, strict=False), 1):
            storage.append((depot, f"Tank {number}", "tank", ester, size))
    for depot, tank, size in (("Duisburg", "Swing A", 600), ("Duisburg", "Swing B", 600), ("Milan", "Swing A", 400)):
        storage += [(depot, tank, "tank", ester, size) for ester in _ESTERS[:3]]
    storage += [("Duisburg", "Drum store", "shared", product, 300) for product in (_THINNER, _ISOBUTYL)]
    lanes = [
        ("Antwerp", "Duisburg", "Barge", 2, 14, 2500, 300),
        ("Antwerp", "Duisburg", "Road", 1, 32),
        ("Antwerp", "Hull", "Coaster", 3, 30, 4000, 200),
        ("Antwerp", "Milan", "Rail", 4, 62),
        ("Marl", "Duisburg", "Road", 1, 11),
        ("Tarragona", "Milan", "Rail", 4, 48),
        ("Tarragona", "Hull", "Coaster", 18, 44, 6000, 300),
        ("Plock", "Duisburg", "Rail", 4, 52),
        ("Plock", "Milan", "Rail", 5, 71),
        ("Duisburg", "Hull", "Road", 3, 78),
        ("Duisburg", "Milan", "Road", 2, 74),
    ]
    return {
        "Storage": table("Site, Store, Kind, Product, Capacity", storage),
        "Lanes": table("From, To, Lane, Time, Unit cost, Fixed cost, Min", lanes),
        "In transit": table("Site, Product, Period, Quantity, Origin", [("Hull", _ETHYL, "Jan", 300, "Tarragona")]),
    }


def _market() -> dict[str, InputTable]:
    customers = [
        ("Paint makers", None, None, 60),
        ("Ink makers", None, None, 30),
        ("Pharma", "Antwerp, Tarragona", "yes", 30),
        ("Distributors",),
        ("Fuel blenders",),
    ]
    # Tonnes in an average month, the least that is promised, and the price.
    demand = [
        ("Duisburg", _BUTYL, "Paint makers", "paint", 900, None, 1390),
        ("Duisburg", _ISOBUTYL, "Paint makers", "paint", 330, None, 1440),
        ("Duisburg", _THINNER, "Paint makers", "paint", 260, None, 1520),
        ("Duisburg", _ETHYL, "Ink makers", "packaging", 620, None, 1180),
        ("Duisburg", _PROPYL, "Ink makers", "packaging", 420, None, 1480),
        ("Duisburg", _ETHYL, "Distributors", "even", 260, None, 1040),
        ("Milan", _BUTYL, "Paint makers", "paint", 480, None, 1420),
        ("Milan", _ETHYL, "Ink makers", "packaging", 540, None, 1210),
        ("Milan", _PROPYL, "Ink makers", "packaging", 170, None, 1510),
        ("Milan", _ETHYL, "Pharma", "even", 150, 100, 1460),
        ("Hull", _BUTYL, "Paint makers", "paint", 280, None, 1450),
        ("Hull", _ETHYL, "Ink makers", "packaging", 250, None, 1230),
        ("Hull", _PROPYL, "Ink makers", "packaging", 130, None, 1530),
        ("Marl", _ENDS, "Fuel blenders", "even", 10, None, 180),
    ]
    rows = (
        (site, product, customer, least, price, *(5 * round(tonnes * share / 5) for share in _SEASONS[season]))
        for site, product, customer, season, tonnes, least, price in demand
    )
    return {
        "Customers": table("Customer, Origins, Single origin, Payment terms", customers),
        "Demand": table(f"Site, Product, Customer, Min, Price, {', '.join(_MONTHS)}", rows),
    }


def _finance() -> dict[str, InputTable]:
    loans = [
        ("Revolving credit", "loan", 30, 0.085, "year", 2_500_000),
        ("Seasonal loan", "loan", 180, 0.055, "year", 3_000_000, 1),
        ("Money market", "deposit", 30, 0.024, "year"),
    ]
    flows: list[Sequence[object]] = [
        ("Jan", 4_300_000, "Last year's receivables"),
        ("Feb", 2_300_000, "Last year's receivables"),
        ("Apr", -1_500_000, "Antwerp overhaul"),
        ("Jun", -900_000, "Dividend"),
        ("Sep", -400_000, "Marl overhaul"),
    ]
    flows += [(month, -1_150_000, "Wages and overheads") for month in _MONTHS]
    flows.sort(key=lambda row: _MONTHS.index(str(row[0])))
    return {
        "Loans": table("Loan, Kind, Term, Rate, Rate per, Limit, Draws", loans),
        "Cash flows": table("Period, Amount, What for", flows),
    }
