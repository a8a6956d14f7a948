"""A port where goods are free, and a town that pays 10 for each unit whenever it comes."""

from scplan_xl.data.plan.fleets import journeys
from tests.support import case_of, outcome_of


def sheets_of(fleet, periods=4, wanted="A|1000", **sheets):
    """`fleet` has the cells of Trucks, as "Count=2|Capacity=10". `wanted` lists products and quantities."""
    cells = {"Fleet": "Trucks", "Base": "Port"} | dict(cell.split("=") for cell in fleet.split("|") if cell)
    lengths = (1,) * periods if isinstance(periods, int) else periods
    pairs = [pair.strip().split("|") for pair in wanted.split(";")]
    return {
        "periods": lengths,
        "Fleets": f"{'|'.join(cells)}; {'|'.join(cells.values())}",
        "Routes": "From|To|Time; Port|Town|1",
        "Supply": "Site|Product;" + ";".join(f"Port|{product}" for product, _ in pairs),
        "Stock": "Site|Product;" + ";".join(f"Town|{product}" for product, _ in pairs),
        "Demand": "Site|Product|Period|Quantity|Price;"
        + ";".join(f"Town|{product}|{len(lengths)}|{quantity}|10" for product, quantity in pairs),
    } | sheets


def haulage(*arguments, **sheets):
    return case_of(**sheets_of(*arguments, **sheets))


def best(case):
    """The proven best profit, and the journeys of that plan."""
    outcome = outcome_of(case, solver="highs")
    assert (outcome.status, outcome.notes) == ("optimal", ())
    return round(outcome.objective, 6), journeys(case.fleets, outcome.plan.trips, outcome.plan.cargo)


def profit(*arguments, **sheets):
    return best(haulage(*arguments, **sheets))[0]


def log(found):
    return [(j.vehicle, j.trip.leaves, j.trip.destination, round(sum(r.quantity for r in j.cargo), 6)) for j in found]
