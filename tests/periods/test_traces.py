"""Solver noise in a quantity that is switched off must not show in the plan."""

import numpy as np
import pytest

from scplan_xl.planners.periods.formulate import formulate
from scplan_xl.verify.verifier import verify
from tests.support import case_of, outcome_of

TRACE = 5e-7
WANTED = {"Demand": "Site|Product|Quantity|Price; P|A|5|1"}
LINE = WANTED | {"Lines": "Line|Site; L|P", "Production": "Line|Product|Rate; L|A|10"}
FAR = WANTED | {"Supply": "Site|Product; Q|A"}

# In each, nothing is worth doing. The kinds of variable that carry the trace from its source to the market follow.
SWITCHED_OFF = {
    "set-up": (LINE | {"Modes": "Line|Mode|Setup cost; L|A|99"}, ["make"]),
    "min campaign": (LINE | {"Production": "Line|Product|Rate|Min campaign; L|A|10|8"}, ["make"]),
    "batch size": (LINE | {"Production": "Line|Product|Rate|Batch size; L|A|10|8"}, ["make"]),
    "routing": (
        WANTED
        | {
            "Lines": "Line|Site; L|P",
            "Routings": "Product|Line|Time; A|L|0.1",
            "Modes": "Line|Mode|Setup cost; L|A|99",
        },
        ["make"],
    ),
    "campaign": (
        WANTED
        | {
            "Lines": "Line|Site|Kind|Initial mode; L|P|campaign|B",
            "Production": "Line|Product|Rate|Min campaign; L|A|10|8; L|B|10|",
            "Modes": "Line|Mode|Setup cost; L|A|99",
        },
        ["make"],
    ),
    "lane minimum": (FAR | {"Lanes": "From|To|Min|Fixed cost; Q|P|4|99"}, ["buy", "ship"]),
    "order": (WANTED | {"Supply": "Site|Product|Min order|Order cost; P|A|4|99"}, ["buy"]),
    "site": (WANTED | {"Sites": "Site|Fixed cost; P|99", "Supply": "Site|Product; P|A"}, ["buy"]),
    "batch": (
        WANTED
        | {
            "Lines": "Line|Site|Kind; L|P|batch",
            "Tasks": "Task|Line|Duration|Min|Max|Fixed cost; T|L|1|4|9|99",
            "Task_materials": "Task|Product|Out; T|A|1",
        },
        ["batch_size"],
    ),
}


def planned(sheets, periods=(1,)):
    case = case_of(periods, **sheets)
    outcome, formulation = outcome_of(case, solver="highs"), formulate(case)
    return case, outcome, formulation, np.array(outcome.values), np.array(formulation.model.kinds)


@pytest.mark.parametrize("switch", [0, 1e-7])
@pytest.mark.parametrize("name", SWITCHED_OFF)
def test_a_trace_that_is_switched_off_leaves_no_row(name, switch):
    sheets, carriers = SWITCHED_OFF[name]
    case, outcome, formulation, values, kinds = planned(sheets)
    assert outcome.objective == 0
    assert set(carriers) <= set(kinds)
    integers = formulation.model.matrix(0).integers
    values[integers] += switch
    values[np.isin(kinds, [*carriers, "deliver"])] = TRACE
    plan = formulation.plan(values.tolist())
    assert plan == outcome.plan
    assert verify(case, plan).accounts.measures["profit"] == 0


def test_a_trace_is_no_draw():
    sheets = {"Settings": "Setting|Value; Opening cash|10", "Loans": "Loan|Term|Rate|Limit|Draws; Bank|1|0.1|50|1"}
    _, outcome, formulation, values, kinds = planned(
        sheets | {"Demand": "Site|Product|Period|Quantity; P|A|1|5"}, (1,) * 4
    )
    assert {"draw", "draws"} <= set(kinds)
    values[kinds == "draws"], values[kinds == "draw"] = 0, TRACE
    assert formulation.plan(values.tolist()).draws == outcome.plan.draws == ()


def test_a_small_amount_that_is_switched_on_stays():
    _, _, formulation, values, kinds = planned(SWITCHED_OFF["set-up"][0])
    values[np.isin(kinds, ["make", "deliver"])], values[kinds == "set_up"] = TRACE, 1
    plan = formulation.plan(values.tolist())
    assert [row.quantity for row in (*plan.makes, *plan.deliveries)] == [TRACE, TRACE]


def test_more_than_a_trace_is_left_for_the_verifier():
    case, _, formulation, values, kinds = planned(SWITCHED_OFF["min campaign"][0])
    values[np.isin(kinds, ["make", "deliver"])] = 0.01
    assert not verify(case, formulation.plan(values.tolist())).accepted
