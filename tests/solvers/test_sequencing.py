"""The direct search over campaigns, without a clock."""

import math
from random import Random

import pytest
from pytest import approx

from scplan_xl.planners.periods.formulate import formulate
from scplan_xl.solvers.heuristics.sequencing.annealing import anneal
from scplan_xl.solvers.heuristics.sequencing.beam import Beam
from scplan_xl.solvers.heuristics.sequencing.completion import complete_schedule
from scplan_xl.solvers.heuristics.sequencing.costing import Costing
from scplan_xl.solvers.heuristics.sequencing.dispatch import first_schedule, idle_schedule
from scplan_xl.solvers.heuristics.sequencing.moves import CampaignMoves
from scplan_xl.solvers.heuristics.sequencing.schedule import CampaignSchedule
from scplan_xl.solvers.heuristics.sequencing.timeline import Timeline
from scplan_xl.solvers.heuristics.state_graph import StateGraph
from scplan_xl.solvers.heuristics.submip import solve_mip
from scplan_xl.verify.verifier import verify
from tests.periods.random_cases import random_schedule, random_sheets
from tests.solvers.networks import matrix_of, network_case
from tests.support import case_of

COST = "Setting|Value;Objective|cost"


class Plant:
    def __init__(self, case):
        self.case, self.formulation = case, formulate(case)
        self.matrix = matrix_of(self.formulation).without_tightening()
        if self.matrix.campaign_plant:
            self.costing = Costing(self.matrix.campaign_plant)
            self.timelines = [Timeline(line, self.costing) for line in self.matrix.campaign_plant.lines]
            self.first = first_schedule(self.costing, self.timelines)

    def cost(self, schedule):
        """The verified objective of the schedule's plan; None if it has none."""
        if (values := complete_schedule(self.matrix, schedule, 60, hasty=True)) is None:
            return None
        assert verify(self.case, self.formulation.plan(values.tolist())).violations == ()
        return self.matrix.objective.at(values)


def rows(header, cells):
    return ";".join([header, *("|".join(map(str, row)) for row in cells)])


def plant(seed, backlog=0.05, shortage="", **sheets):
    """Two lines that share some of five products, with minimum campaigns and changeovers of up to two slices."""
    draw, products = Random(seed), "ABCDE"
    makes = [("L1", product) for product in "ABC"] + [("L2", product) for product in "BCDE"]
    changes = [(line, old, new) for line, old in makes for other, new in makes if other == line and new != old]
    wanted = [("S", p, t, draw.choice((0, 10, 25, 40)), shortage) for p in products for t in range(1, 7)]
    return Plant(
        case_of(
            (24,) * 6,
            Settings=COST,
            Products=rows("Product", products),
            Sites="Site;S",
            Lines="Line|Site|Kind|Slices|Initial mode;L1|S|campaign|3|A;L2|S|campaign|4|",
            Downtime="Line|Period|Time;L1|3|24;L2|4|8",
            Production=rows(
                "Line|Product|Rate|Unit cost|Min campaign",
                [(*pair, draw.randint(3, 5), draw.choice((0, 0.1)), draw.choice((0, 20))) for pair in makes],
            ),
            Changeovers=rows(
                "Line|From|To|Time|Cost", [(*key, draw.choice((0.5, 2, 3, 9)), draw.randint(2, 20)) for key in changes]
            ),
            Stock=rows(
                "Site|Product|Initial|Holding cost|Backlog cost", [("S", p, 15, 0.005, backlog) for p in products]
            ),
            Demand=rows("Site|Product|Period|Quantity|Shortage cost", wanted),
            **sheets,
        )
    )


def mill(seed, periods=12):
    """Discrete lot sizing: a unit a period, no backlog, and a nearly full line."""
    draw, products = Random(seed), "ABCD"
    due = {(draw.choice(products), min(periods, period + draw.randint(0, 3))) for period in range(2, periods + 1)}
    changes = [("L", old, new, draw.randint(100, 199)) for old in products for new in products if old != new]
    return Plant(
        case_of(
            (1,) * periods,
            Settings=COST,
            Products=rows("Product", products),
            Sites="Site;S",
            Lines="Line|Site|Kind;L|S|campaign",
            Production=rows("Line|Product|Rate", [("L", product, 1) for product in products]),
            Changeovers=rows("Line|From|To|Cost", changes),
            Stock=rows("Site|Product|Holding cost", [("S", product, 30) for product in products]),
            Demand=rows("Site|Product|Period|Quantity", [("S", *pair, 1) for pair in sorted(due)]),
        )
    )


def annealed(schedule, moves):
    return schedule.with_lines([schedule.lines, *anneal(schedule, Random(0), lambda count: count / moves)][-1])


STORE = rows("Site|Store|Kind|Product|Capacity", [("S", "Shed", "shared", product, 80) for product in "ABCDE"])
VARIANTS = {
    "backlog": {},
    "lost sales": {"backlog": "", "shortage": 3},
    "no shortage": {"backlog": ""},
    "recipes": {"Recipes": "Product|Input|Quantity;A|D|0.5;D|E|1;B|E|0.2"},
    "store": {"Storage": STORE},
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_changed_schedule_costs_what_it_does_when_evaluated_afresh(variant):
    one = plant(1, **VARIANTS[variant])
    schedule = CampaignSchedule(one.costing, one.timelines, one.first.lines, with_store=variant == "store")
    moves, made = CampaignMoves(schedule, Random(0)), 0
    for count in range(1500):
        if edits := moves.draw():
            allowed = math.inf if count % 5 == 0 else 0.0
            made += schedule.attempt(edits, allowed) <= allowed
            assert schedule.value == approx(schedule.with_lines(schedule.lines).value)
    assert made > 100


@pytest.mark.parametrize("variant", ["backlog", "lost sales"])
@pytest.mark.parametrize("seed", range(4))
def test_the_model_does_no_worse_than_the_simulation(seed, variant):
    one = plant(seed, **VARIANTS[variant])
    better = annealed(one.first, 3000)
    assert one.matrix.campaign_plant.complete
    assert one.cost(one.first) <= one.first.value + 1e-6
    assert 0.8 * better.value < one.cost(better) <= better.value + 1e-6 < one.first.value


def test_doing_nothing_is_a_plan_and_dispatching_beats_it():
    one = plant(0)
    idle = idle_schedule(one.costing, one.timelines)
    assert [len(campaigns) for campaigns in idle.lines] == [1, 1]
    assert one.cost(idle) <= idle.value + 1e-6
    assert one.first.value < idle.value


def test_a_price_on_the_store_makes_a_schedule_fit_it():
    one = plant(2, Storage=STORE)
    blind = annealed(one.first, 4000)
    watching = blind.with_store_penalty()
    assert watching.value > blind.value
    assert one.cost(annealed(watching, 4000)) < one.cost(blind)


@pytest.mark.parametrize("kind", [random_sheets, random_schedule])
def test_plans_of_simulated_schedules_are_valid_whatever_the_rules(kind):
    plans = 0
    for seed in range(40):
        lengths, sheets = kind(seed)
        one = Plant(case_of(lengths, **sheets))
        for schedule in (one.first, annealed(one.first, 300)) if one.matrix.campaign_plant else ():
            plans += one.cost(schedule) is not None
    assert plans > 5


@pytest.mark.parametrize("seed", range(4))
def test_an_exhaustive_beam_finds_the_optimum_and_a_priced_narrow_one_comes_near(seed):
    one = mill(seed)
    beam = Beam.of(one.costing, one.timelines)
    best = one.matrix.objective.at(solve_mip(one.matrix, one.matrix.integers, 600).values)

    def cost(found):
        return one.cost(one.first.with_lines([one.timelines[0].chain(found.runs)]))

    wide = beam.search(10_000, math.inf)
    assert wide.exhaustive and cost(wide) == approx(best)
    beam.price_slices(math.inf)
    narrow = beam.search(5, math.inf)
    assert not narrow.exhaustive and cost(narrow) <= 1.1 * best


def test_each_method_is_chosen_by_structure():
    one = plant(0)
    assert Beam.of(one.costing, one.timelines) is None
    assert not plant(0, **VARIANTS["recipes"]).matrix.campaign_plant.complete
    assert matrix_of(formulate(network_case(seed=2, regions=2, grades=4, months=4))).campaign_plant is None


def line(production, demand, **sheets):
    """One line with instant changeovers among A, B and C, over three periods of two slices."""
    defaults = {
        "Settings": COST,
        "Products": "Product;A;B;C",
        "Sites": "Site;S",
        "Lines": "Line|Site|Kind|Slices;L|S|campaign|2",
        "Production": f"Line|Product|Rate|Min campaign|Max;{production}",
        "Stock": "Site|Product|Holding cost;S|A|0.1;S|B|0.1;S|C|0.1",
        "Demand": f"Site|Product|Period|Quantity|Shortage cost;{demand}",
    }
    return Plant(case_of((2, 2, 2), **defaults | sheets))


def by_hand(one, *runs):
    return one.first.with_lines([one.timelines[0].chain(list(runs))])


def test_a_campaign_whose_minimum_lacks_its_input_is_dropped():
    one = line("L|A|10||;L|B|10|5|;L|C|10||", "S|A|1|5|3;S|B|3|5|4", Recipes="Product|Input|Quantity;B|C|1")
    assert one.cost(by_hand(one, (0, 4.0), (1, 6.0))) == approx(5 * 4)
    assert one.cost(by_hand(one, (0, 4.0), (2, 5.0), (1, 6.0))) == approx(0)


def test_campaigns_of_one_period_share_its_max():
    one = line("L|A|10||6;L|B|10||;L|C|10||", "S|A|1|12|3")
    twice = by_hand(one, (0, 0.7), (1, 1.0), (0, 6.0))
    assert twice.value == approx(6 * 3) == one.cost(twice)


def test_no_schedule_has_more_than_the_max_changeovers():
    demand = ";".join(f"S|{product}|{period}|3|9" for product in "ABC" for period in (1, 2, 3))
    one = line("L|A|10||;L|B|10||;L|C|10||", demand, Lines="Line|Site|Kind|Slices|Max changeovers;L|S|campaign|2|2")
    best = annealed(one.first, 2000)
    assert len(one.first.lines[0]) <= len(best.lines[0]) == 3
    assert one.cost(best) <= best.value + 1e-6


def test_demand_at_a_depot_is_due_at_the_plant_a_trip_earlier():
    depots = {"Sites": "Site;S;Hub;Depot", "Lanes": "From|To|Time;S|Hub|2;Hub|Depot|2"}
    shop = line("L|A|10||", "Depot|A|3|5|3;Hub|A|3|2|3;S|A|3|1|3", **depots).matrix.campaign_plant
    assert shop.items[0].due == [5, 7, 8]
    assert not shop.complete


@pytest.mark.parametrize("seed", range(3))
def test_a_known_plan_gives_a_schedule_with_the_same_modes(seed):
    one = plant(seed)
    best = annealed(one.first, 1000)
    values = complete_schedule(one.matrix, best, 60, hasty=True)
    for sequence, timeline, campaigns in zip(one.matrix.sequences, one.timelines, best.lines, strict=True):
        again = timeline.along(StateGraph(sequence).read(values))
        assert timeline.path(again).tolist() == timeline.path(campaigns).tolist()
