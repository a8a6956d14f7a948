"""Changeovers through hubs give the same model as a variable for each pair of modes."""

import random

import numpy as np
import pytest
from pytest import approx

from scplan_xl.features.campaigns.model import changeovers, hubs
from scplan_xl.planners.periods.formulate import formulate
from scplan_xl.solvers.heuristics.relaxation import Relaxation
from scplan_xl.solvers.heuristics.state_graph import StateGraph
from scplan_xl.solvers.heuristics.submip import solve_mip
from scplan_xl.verify.verifier import verify
from tests.solvers.networks import matrix_of
from tests.support import case_of

KINDS = ("setups", "two_levels", "family_matrix", "exceptions")


def line_case(kind, seed, count=5, periods=2):
    """One line whose changeovers have the named structure. Some take longer than a slice."""
    draw = random.Random(seed)
    modes = [f"M{number}" for number in range(count)]
    family = {mode: number % 2 for number, mode in enumerate(modes)}
    between = {(a, b): (draw.choice((0.5, 1, 2, 5)), draw.randint(1, 9)) for a in (0, 1) for b in (0, 1)}
    pairs = [(old, new) for old in modes for new in modes if old != new]
    listed = {
        "setups": {},
        "two_levels": {pair: (0.5, 2) if family[pair[0]] == family[pair[1]] else (2, 7) for pair in pairs},
        "family_matrix": {(old, new): between[family[old], family[new]] for old, new in pairs},
        "exceptions": {pair: (draw.choice((0, 6)), draw.choice((0, 30))) for pair in draw.sample(pairs, 2)},
    }[kind]
    return case_of(
        (8,) * periods,
        Settings="Setting|Value;Objective|cost",
        Products="Product;" + ";".join(modes),
        Sites="Site;S",
        Lines=f"Line|Site|Kind|Slices|Initial mode;L|S|campaign|2|{draw.choice(('', 'M1'))}",
        Production="Line|Product|Rate|Min campaign;" + ";".join(f"L|{m}|5|{draw.choice(('', 6))}" for m in modes),
        Modes="Line|Mode|Setup time|Setup cost|Cleanup time;"
        + ";".join(f"L|{m}|{draw.choice((0.3, 1, 2))}|{draw.randint(0, 9)}|{draw.choice((0, 0.7, 1))}" for m in modes),
        Changeovers="Line|From|To|Time|Cost;" + ";".join(f"L|{a}|{b}|{t}|{c}" for (a, b), (t, c) in listed.items()),
        Stock="Site|Product|Holding cost;" + ";".join(f"S|{mode}|0.05" for mode in modes),
        Demand="Site|Product|Period|Quantity|Shortage cost;"
        + ";".join(f"S|{mode}|{draw.randint(1, periods)}|{draw.randint(5, 20)}|{draw.randint(2, 5)}" for mode in modes),
    )


def optimum(case):
    formulation = formulate(case)
    matrix = matrix_of(formulation)
    values = solve_mip(matrix, matrix.integers, 600).values
    verdict = verify(case, formulation.plan(values.tolist()))
    assert verdict.violations == ()
    assert verdict.accounts.measures["cost"] == approx(matrix.objective.at(values), abs=1e-4)
    return matrix.objective.at(values), formulation.model.kinds.count("through_hub")


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", KINDS)
def test_hubs_leave_the_optimum_as_it_is(kind, seed, monkeypatch):
    case = line_case(kind, seed)
    monkeypatch.setattr(hubs, "_WORTHWHILE", 0)
    aggregated, count = optimum(case)
    monkeypatch.setattr(changeovers, "find_hubs", lambda *_: [])
    assert count > 0
    assert optimum(case) == (approx(aggregated, abs=1e-4), 0)


@pytest.mark.parametrize("kind", KINDS)
def test_each_hub_has_the_time_and_cost_of_the_changeovers_that_it_covers(kind):
    case = line_case(kind, 1, count=24)
    modes = case.lines["L"].modes
    times, costs = np.array([[case.changeover("L", a, b, 0) for b in modes] for a in modes]).transpose(2, 0, 1)
    found = hubs.find_hubs(times, costs, list(range(len(modes))))
    covers = sum(hub.covered.astype(int) for hub in found)
    assert covers.max() == 1 and not covers.diagonal().any()
    assert covers.sum() > 0.85 * len(modes) * (len(modes) - 1)
    for hub in found:
        for old, new in np.argwhere(hub.covered):
            assert (hub.leave_time[old] + hub.enter_time[new], hub.cost[new]) == approx(
                (times[old, new], costs[old, new])
            )


def test_a_matrix_without_structure_gets_no_hub():
    times, costs = np.random.default_rng(0).random((2, 12, 12))
    assert hubs.find_hubs(times, costs, list(range(12))) == []


def test_a_path_through_hubs_costs_what_it_does_without_them(monkeypatch):
    case = line_case("two_levels", 0, count=16, periods=4)
    path = np.array([1, 1, 3, 3, 4, 4, 8, 9, 9])

    def cost_and_size():
        matrix = matrix_of(formulate(case))
        values, written = np.zeros(len(matrix.lower)), np.zeros(len(matrix.lower), bool)
        StateGraph(matrix.sequences[0]).write(path, values, written)
        return Relaxation(matrix.fixing(np.flatnonzero(written), values)).solve(), len(values)

    cost, size = cost_and_size()
    monkeypatch.setattr(changeovers, "find_hubs", lambda *_: [])
    explicit_cost, explicit_size = cost_and_size()
    assert cost == approx(explicit_cost) and cost < np.inf
    assert size < explicit_size / 2
