"""Backlog as a queue gives the optimum of a model with variables for each row, and grows linearly."""

import random

import pytest
from pytest import approx

from scplan_xl.features.demand.model import deliveries as demand
from scplan_xl.planners.periods.formulate import formulate
from tests.support import case_of, outcome_of, solve

SHOP = {"Products": "Product; A; B", "Sites": "Site; P", "Stock": "Site|Product|Backlog cost|Holding cost; P|A|1|1"}


def supply(*most):
    return "Site|Product|Period|Max;" + ";".join(f"P|A|{n}|{amount}" for n, amount in enumerate(most, 1))


def deliveries(outcome):
    return {(row.demand, row.period): row.quantity for row in outcome.plan.deliveries}


def test_the_oldest_row_is_served_first():
    wants = "Site|Product|Price|1|2|3|4; P|A|9|5|5|5|5"
    outcome = solve((1,) * 4, **SHOP, Supply=supply(2, 4, 0, 7), Demand=wants)
    assert deliveries(outcome) == approx({(0, 0): 2, (0, 1): 3, (1, 1): 1, (1, 3): 4, (2, 3): 3})
    assert outcome.objective == approx(13 * 9 - (3 + 4 + 9 + 7))


def test_a_min_goes_before_older_rows():
    wants = "Site|Product|Period|Quantity|Min|Price; P|A|1|5||9; P|A|2|5|3|9; P|A|3|5||9; P|A|4|5||9"
    outcome = solve((1,) * 4, **SHOP, Supply=supply(0, 4, 5, 0), Demand=wants)
    assert deliveries(outcome) == approx({(0, 1): 1, (1, 1): 3, (0, 2): 4, (1, 2): 1})


def test_twice_the_periods_take_twice_the_variables():
    def size(periods):
        wants = "Site|Product|Period|Quantity|Price;" + ";".join(f"P|A|{n + 1}|5|9" for n in range(periods))
        return len(formulate(case_of((1,) * periods, **SHOP, Supply="Site|Product; P|A", Demand=wants)).model.kinds)

    assert size(40) == 2 * size(20)


def random_market(seed):
    draw, periods = random.Random(seed), range(1, 9)

    def maybe(chance, *options):
        return draw.choice(options) if draw.random() < chance else ""

    def sheet(header, rows):
        return ";".join([header, *("|".join(map(str, row)) for row in rows)])

    shortage = {name: maybe(0.6, 7) for name in "XY"}
    settings = [
        ("Objective", draw.choice(("profit", "profit", "cost", "revenue", "volume", "stock"))),
        ("Price fixed at", maybe(0.3, "delivery")),
        ("Opening cash", maybe(0.3, 150)),
    ]
    offers = [
        (site, product, n, draw.randint(2, 12), draw.randint(1, 5), site)
        for site in "PQ"
        for product in "AB"
        for n in periods
    ]
    wants = [
        ("P", "A", n, name, draw.randint(2, 20), maybe(0.15, 1, 2), maybe(0.15, 12) or 9, maybe(0.1, 2) or cost)
        for name, cost in shortage.items()
        for n in periods
    ]
    customers = [(name, maybe(0.3, "P", "P, Q"), maybe(0.1, "yes"), maybe(0.5, 2), maybe(0.3, 0.2)) for name in "XY"]
    stock = [("P", "A", n, 0.1, maybe(0.92, 0, 0.3, 1)) for n in periods]
    return [draw.choice((1, 2)) for _ in periods], SHOP | {
        "Settings": sheet("Setting|Value", settings),
        "Sites": "Site; P; Q",
        "Lanes": "From|To|Time|Unit cost; Q|P|1|0.5",
        "Supply": sheet("Site|Product|Period|Max|Unit cost|Origin", offers),
        "Stock": sheet("Site|Product|Period|Holding cost|Backlog cost", stock),
        "Customers": sheet("Customer|Origins|Single origin|Payment terms|Backlog cost", customers),
        "Demand": sheet("Site|Product|Period|Customer|Quantity|Min|Price|Shortage cost", wants),
        "Substitutes": "Product|Substitute|Quantity|Penalty" + maybe(0.4, ";A|B|2|1"),
        "Delivery_limits": "Site|Per|Max" + maybe(0.4, ";P|3|30"),
        "Backlog": "Site|Product|Customer|Quantity|Price" + maybe(0.4, ";P|A|X|6|9"),
    }


@pytest.mark.parametrize("seed", range(40))
def test_queues_do_not_change_the_optimum(seed, monkeypatch):
    lengths, sheets = random_market(seed)
    case = case_of(lengths, **sheets)
    assert formulate(case).queues
    queued = outcome_of(case, solver="highs")
    monkeypatch.setattr(demand, "find_queues", lambda *_: [])
    plain = outcome_of(case, solver="highs")
    assert (queued.status, queued.notes) == (plain.status, ())
    assert queued.objective == approx(plain.objective, abs=1e-5)
