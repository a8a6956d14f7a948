"""The cover inequalities sharpen the relaxation and cut off no plan."""

import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from scplan_xl.milp.matrix import Linear
from scplan_xl.planners.periods.formulate import formulate
from scplan_xl.solvers.backends import highs
from scplan_xl.solvers.heuristics.relaxation import Relaxation
from tests.solvers.networks import matrix_of
from tests.support import case_of

WEEKS = range(1, 8)


def assembly(seed):
    """Bikes and trikes from frames and wheels, with backlog, targets, purchases and a depot a week away."""
    draw = random.Random(seed)
    goods, parts = ["Bike", "Trike"], ["Frame", "Wheel"]

    def table(header, rows):
        return ";".join([header, *("|".join("" if cell is None else str(cell) for cell in row) for row in rows)])

    def maybe(number):
        return draw.choice([None, number])

    places = [*(("Plant", name) for name in goods + parts), *(("Depot", name) for name in goods)]
    return case_of(
        [1] * len(WEEKS),
        Products=table("Product", [[name] for name in goods + parts]),
        Sites="Site; Plant; Depot",
        Lines="Line|Site; Assembly|Plant; Shop|Plant",
        Production=table(
            "Line|Product|Rate", [*(("Assembly", n, 60) for n in goods), *(("Shop", n, 200) for n in parts)]
        ),
        Modes=table("Line|Mode|Setup cost", [*(("Assembly", n, 90) for n in goods), *(("Shop", n, 60) for n in parts)]),
        Recipes="Product|Input|Quantity; Bike|Frame|1; Bike|Wheel|2; Trike|Wheel|3",
        Supply=table("Site|Product|Unit cost|Max", [("Plant", draw.choice(goods + parts), 30, 4)]),
        Lanes=table("From|To|Time", [("Plant", "Depot", draw.choice([0, 1]))]),
        Stock=table(
            "Site|Product|Initial|Holding cost|Backlog cost|Target|Target penalty",
            [(*at, maybe(12), 1, maybe(3), *draw.choice([(None, None), (draw.randint(2, 9), 2)])) for at in places],
        ),
        Demand=table(
            "Site|Product|Period|Quantity|Price",
            [(*at, week, draw.randint(1, 12), 40) for at in places[1:] for week in WEEKS if draw.random() < 0.7],
        ),
    )


@pytest.mark.parametrize("seed", range(12))
def test_whatever_the_set_ups_and_costs_the_best_quantities_remain(seed):
    matrix, draw = matrix_of(formulate(assembly(seed))), np.random.default_rng(seed)
    plain = matrix.without_tightening()
    assert Relaxation(matrix).solve() > Relaxation(plain).solve() + 10
    physical = np.bincount(plain.columns, minlength=len(plain.lower)) > 0
    for _ in range(6):
        setting = (draw.random(len(matrix.lower)) < 0.4).astype(float)
        objective = Linear(matrix.objective.coefficients + physical * draw.normal(0, 3, len(setting)))
        tight, loose = (highs.polished(replace(model, objective=objective), setting, 60) for model in (matrix, plain))
        assert objective.at(tight) == approx(objective.at(loose))


def test_a_single_item_with_backlog_needs_no_branching():
    """Making all 30 in week 2 costs 25 to set up, 10 × 2 for the late ones and 10 × 1 to hold the early ones."""
    case = case_of(
        (1, 1, 1),
        Settings="Setting|Value; Objective|cost",
        Products="Product; Bolt",
        Sites="Site; Plant",
        Lines="Line|Site; Press|Plant",
        Production="Line|Product|Rate; Press|Bolt|99",
        Modes="Line|Mode|Setup cost|Period; Press|Bolt|50|1; Press|Bolt|25|2; Press|Bolt|50|3",
        Stock="Site|Product|Holding cost|Backlog cost; Plant|Bolt|1|2",
        Demand="Site|Product|Period|Quantity|Shortage cost;" + ";".join(f"Plant|Bolt|{week}|10|9" for week in "123"),
    )
    assert Relaxation(matrix_of(formulate(case))).solve() == approx(55)
