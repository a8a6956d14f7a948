"""Seeded cases: counting vehicles loses nothing, and fleets combine with everything else."""

import logging
import os
import random

import pytest
from pytest import approx

from scplan_xl.features.fleets import model as fleets
from scplan_xl.features.fleets.model import vehicles
from scplan_xl.planners.periods.formulate import formulate
from tests.periods.test_properties import without_shortcuts
from tests.support import case_of, outcome_of

from .named_vehicles import as_sheets, plain_profit, random_haulage
from .support import best, haulage

SEEDS = range(int(os.environ.get("SCPLAN_TEST_SEEDS", "6")))


@pytest.mark.parametrize("seed", SEEDS)
def test_counts_give_the_optimum_of_named_vehicles(seed):
    data = random_haulage(seed)
    assert best(case_of(**as_sheets(data)))[0] == approx(plain_profit(data), abs=1e-3)


def mixed_sheets(seed):
    """Odd times, shifts, time scales, vehicles that start elsewhere, a pipe, batches, tanks, origins and cash."""
    draw = random.Random(seed)

    def maybe(text, chance=0.4):
        return text if draw.random() < chance else ""

    calendar = maybe("Days")
    back = draw.choice(["end", "free", *["shift"] * bool(calendar)])
    columns = "Fleet|Kind|Base|Count|Capacity|Min fill|Loading time|Fixed cost|Time cost|Return|Calendar|Time scale"
    trucks = (
        f"Trucks|{maybe('contracted')}|Plant|2|6|{maybe('0.5')}|{maybe('0.3')}|{maybe('9')}|{maybe('2')}"
        f"|{back}|{calendar}|{maybe('Own')}"
    )
    others = maybe(";Carrier|contracted|||4|0.5||3|9") + f";Pipe|pipe|||1|||||||{maybe('Own')}"
    return {
        "periods": (2, 3, 2),
        "Settings": "Setting|Value" + maybe("; Opening cash|30"),
        "Sites": f"Site|Fixed cost; Plant; Dock|{maybe('4')}; Town",
        "Calendars": "Calendar|From|To|Every; Days|0.5|3.5|3.5",
        "Time_scales": f"Time scale|Step|Offset; Own|{draw.choice((1, 1.5))}|{maybe('0.5')}",
        "Fleets": f"{columns};{trucks}{others}",
        "Routes": f"""From|To|Fleet|Time|Unit cost|Way back; Plant|Town||{draw.choice((1.2, 2))}||{maybe("empty")}
            Dock|Town||{draw.choice((1, 1.4))}|{maybe("1")}|{maybe("empty")}; Plant|Dock|Pipe|{maybe("0.4")}""",
        "Vehicles": "Vehicle|Fleet|Site|Free from" + maybe(f"; Ann|Trucks|{maybe('Town', 0.7)}|{maybe('0.8')}"),
        "Compartments": "Fleet|Kind" + maybe("; Trucks|tank"),
        "Lines": "Line|Site|Kind; Mill|Plant; Kettle|Plant|batch",
        "Production": "Line|Product|Rate|Unit cost; Mill|A|3|1",
        "Tasks": "Task|Line|Duration|Max; Boil|Kettle|2|7",
        "Task_materials": "Task|Product|Out; Boil|B|1",
        "Supply": "Site|Product|Unit cost|Max; Dock|A|2|5",
        "Stock": "Site|Product|Holding cost; Plant|A|0.1; Plant|B|0.1; Town|A; Town|B" + maybe("; Dock|A"),
        "Storage": "Site|Store|Product|Capacity" + maybe("; Town|Tank|A|5; Town|Tank|B|5"),
        "Customers": f"Customer|Origins; Fussy|{maybe('Plant')}",
        "Demand": "Site|Product|Period|Customer|Quantity|Price;"
        + ";".join(
            f"Town|{product}|{period}|{maybe('Fussy')}|{draw.randint(2, 14)}|{draw.randint(5, 12)}"
            for product in "AB"
            for period in (2, 3)
        ),
    }


@pytest.mark.parametrize("seed", SEEDS)
def test_no_shortcut_cuts_off_the_best_plan_and_the_verifier_accepts_each(seed, monkeypatch, caplog):
    caplog.set_level(logging.DEBUG, "scplan_xl")
    case = case_of(**mixed_sheets(seed))
    first = outcome_of(case, solver="highs")
    without_shortcuts(monkeypatch)
    monkeypatch.setattr(vehicles, "_turning_points", lambda *_: set())
    monkeypatch.setattr(fleets, "add_visits", lambda *_: None)
    second = outcome_of(case, solver="highs" if seed % 3 else "cbc")

    assert first.status == second.status == "optimal"
    assert (first.bound, second.objective) == approx((first.objective,) * 2, abs=1e-3)
    assert first.notes == second.notes == ()
    assert "Rejected" not in caplog.text


def test_steps_equal_to_the_periods_give_the_plain_optimum_and_coarser_ones_a_smaller_model():
    def on_scale(step):
        return haulage("Capacity=10|Count=2|Time scale=Own", 12, Time_scales=f"Time scale|Step; Own|{step}")

    assert best(on_scale(1))[0] == best(haulage("Capacity=10|Count=2", 12))[0] == 1200
    sizes = [len(formulate(on_scale(step)).model.kinds) for step in (0.5, 1, 3)]
    assert sizes == sorted(set(sizes), reverse=True)


def test_two_shops_next_door_do_not_multiply_the_trips_of_a_week():
    routes = ";".join(f"Port|Shop {number}|{0.8 + 0.13 * number}" for number in range(6))
    case = haulage(
        "Capacity=10|Count=3|Loading time=0.5|Calendar=Days",
        (24,) * 5,
        Calendars="Calendar|From|To|Every; Days|7|16|24",
        Routes=f"From|To|Time; {routes}; Shop 1|Shop 2|0.05",
    )
    assert len(case.fleets.by_name["Trucks"].legs) < 1500
