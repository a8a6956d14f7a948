"""Random small cases: the planner, the verifier and two solvers must all agree."""

import logging
import os
import random

import pytest
from pytest import approx

from scplan_xl.planners.periods.big_m.bounds import BigMBounds
from scplan_xl.planners.periods.cuts import cover
from tests.periods.random_cases import random_schedule, random_sheets
from tests.support import case_of, outcome_of

SEEDS = range(int(os.environ.get("SCPLAN_TEST_SEEDS", "30")))


def shuffled(sheets, seed):
    draw = random.Random(seed)
    tables = {name: text.split(";") for name, text in sheets.items()}
    return {name: ";".join([header, *draw.sample(rows, len(rows))]) for name, (header, *rows) in tables.items()}


def without_shortcuts(monkeypatch):
    """Takes away the cover rows and the limits derived from the data, none of which may cut off the best plan."""
    monkeypatch.setattr(cover, "_add_product", lambda *_: None)
    for name in ("production", "in_network", "shipment"):
        monkeypatch.setattr(BigMBounds, name, lambda *_: 5000.0)


@pytest.mark.parametrize(
    ("kind", "seed"), [*((random_sheets, seed) for seed in SEEDS), *((random_schedule, seed) for seed in SEEDS[1::2])]
)
def test_cbc_agrees_with_highs_on_a_plain_model_of_the_shuffled_rows(kind, seed, monkeypatch, caplog):
    caplog.set_level(logging.DEBUG, "scplan_xl")
    lengths, sheets = kind(seed)
    first = outcome_of(case_of(lengths, **sheets), solver="cbc")
    without_shortcuts(monkeypatch)
    second = outcome_of(case_of(lengths, **shuffled(sheets, seed)), solver="highs")

    assert first.status in ("optimal", "infeasible")
    assert second.status == first.status
    if first.status == "optimal":
        assert second.objective == approx(first.objective, rel=1e-6, abs=1e-4)
    assert first.notes == second.notes == ()
    assert "Rejected" not in caplog.text
