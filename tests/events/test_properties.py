"""What must hold for any case. Every plan has passed the verifier, or it would not be shown."""

import os
import random

import pytest
from pytest import approx

from scplan_xl.features.finance.data.slots import Slot
from scplan_xl.features.finance.model import credit
from tests.support import case_of, outcome_of

from .random_cases import random_sheets, shuffled
from .support import settings

SEEDS = range(int(os.environ.get("SCPLAN_TEST_SEEDS", "4")))


def optimum(periods, sheets, **flags):
    outcome = outcome_of(case_of(periods, **sheets), **flags)
    assert outcome.status in ("optimal", "infeasible"), outcome
    assert outcome.notes == ()
    return outcome.objective


@pytest.mark.parametrize("seed", SEEDS)
def test_the_optimum_depends_on_neither_solver_nor_row_order_nor_units(seed):
    periods, sheets = random_sheets(seed)
    best = optimum(periods, sheets, solver="cbc")
    same = approx(best, rel=1e-5, abs=1e-3)
    assert optimum(periods, shuffled(sheets, seed), solver="highs") == same
    assert optimum(*random_sheets(seed, quantity=1000)) == same
    in_thousands = optimum(*random_sheets(seed, money=1000))
    assert (in_thousands and in_thousands / 1000) == same


def every_tenth(loan, calendar, planner):
    """All the instants at which anything can change, if every length and term is in tenths."""
    edges, term = [round(10 * edge) for edge in calendar.boundaries], round(10 * loan.term)

    def period(tenth):
        return min(sum(edge <= tenth for edge in edges) - 1, calendar.last)

    slots = (Slot(period(t), period(t + term), t / 10, (t + term - 0.5) / 10) for t in range(edges[-1] - term + 1))
    return [slot for slot in slots if slot.due > slot.period]


@pytest.mark.parametrize("seed", range(3 * len(SEEDS)))
def test_the_few_instants_tried_for_a_draw_are_as_good_as_all(seed, monkeypatch):
    draw = random.Random(seed)
    periods = [draw.randint(3, 15) / 10 for _ in range(5)]
    offers = (
        f"L{n}|{kind}|{draw.randint(4, 20) / 10}|{draw.randint(1, 9) / 100}|term|{draw.randint(30, 90)}|{draws}"
        for n, kind, draws in ((1, "loan", ""), (2, "loan", draw.randint(1, 3)), (3, "deposit", draw.choice(["", 2])))
    )
    sheets = {
        "Settings": settings(),
        "Loans": ";".join(("Loan|Kind|Term|Rate|Rate per|Limit|Draws", *offers)),
        "Cash_flows": f"Period|Amount; 1|-20; 2|{draw.randint(-30, 30)}; 3|{draw.randint(-30, 60)}; 5|200",
    }
    best = optimum(periods, sheets)
    monkeypatch.setattr(credit, "slots", every_tenth)
    assert optimum(periods, sheets) == approx(best, abs=1e-6)
