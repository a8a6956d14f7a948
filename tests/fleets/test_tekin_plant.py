"""The plant of section 3.1.5.5 in Tekin (2004): two machines, a press, two conveyors and a forklift.

The thesis prints no solution, so the values here are worked out by hand. The forklift holds the plant back: it brings
a load every second period. The smallest run of B is 30, which takes 60 smA and 120 smB, so 120 rmA in 6 loads and
120 rmB in 8. The 14th load lands in period 28, and machine and press then need a period to clean up.
"""

from collections import Counter

import pytest

from scplan_xl.data.plan.fleets import journeys
from tests.support import case_of, outcome_of

PLANT = {
    "Sites": "Site; Warehouse; At A; At B; At press",
    "Lines": """Line|Site|Kind|Initial mode|Final mode
        Machine A|At A|campaign|Idle|Idle; Machine B|At B|campaign|Idle|Idle; Press|At press|campaign|Idle|Idle""",
    "Production": """Line|Product|Rate|Slice min|Slice max|Slice multiple
        Machine A|smA|30; Machine B|smB|45|15; Press|A|50|50|50; Press|B|60|30||15""",
    "Modes": """Line|Mode|Setup time|Cleanup time
        Machine A|Idle; Machine A|smA|2|1; Machine B|Idle; Machine B|smB|2|1; Press|Idle; Press|A|4|0; Press|B|3|1""",
    "Recipes": "Product|Input|Quantity; smA|rmA|2; smB|rmB|1; A|smA|3; A|smB|1; B|smA|2; B|smB|4",
    "Stock": """Site|Product|Initial; Warehouse|rmA|1000; Warehouse|rmB|1000; At A|rmA; At A|smA; At B|rmB; At B|smB
        At press|smA; At press|smB; At press|A; At press|B""",
    "Fleets": "Fleet|Kind|Base|Return; Forklift|own|Warehouse|free; Conveyor 1|pipe; Conveyor 2|pipe",
    "Compartments": """Fleet|Kind|Product|Capacity
        Forklift|tank|rmA|20; Forklift|tank|rmB|15; Conveyor 1||smA|30; Conveyor 2||smB|45""",
    "Routes": """From|To|Fleet|Time|Way back
        Warehouse|At A|Forklift|1|empty; Warehouse|At B|Forklift|1|empty
        At A|At press|Conveyor 1; At B|At press|Conveyor 2""",
}


def planned(periods, product, quantity):
    demand = f"Site|Product|Period|Quantity|Price; At press|{product}|{periods}|{quantity}|1"
    case = case_of((1,) * periods, **PLANT, Demand=demand)
    outcome = outcome_of(case, solver="highs", time_limit=600)
    assert outcome.status == "optimal"
    return outcome, journeys(case.fleets, outcome.plan.trips, outcome.plan.cargo)


def test_29_periods_give_the_smallest_run_of_b():
    outcome, found = planned(29, "B", 99)
    assert outcome.objective == pytest.approx(30)
    loads = [journey for journey in found if journey.cargo and journey.trip.fleet == "Forklift" and journey.ends < 28]
    assert Counter(journey.cargo[0].product for journey in loads) == {"rmA": 6, "rmB": 8}
    assert [(make.product, make.period) for make in outcome.plan.makes if make.line == "Press"] == [("B", 27)]


def test_28_periods_leave_no_time_to_clean_up():
    assert planned(28, "B", 99)[0].objective == pytest.approx(0)


def test_a_run_of_a_takes_19_loads():
    # 150 smA and 50 smB take 15 loads of rmA and 4 of rmB. The last lands in period 38.
    assert planned(39, "A", 99)[0].objective == pytest.approx(50)
