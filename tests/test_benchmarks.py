"""The generators of the benchmarks, and the file of their results."""

from dataclasses import replace
from functools import partial

import pytest

from benchmarks import instances, results, run
from benchmarks.trial import PRODUCT, Figures
from scplan_xl.io.load import build_case
from tests.support import outcome_of

SMALL = {
    "monthly": partial(instances.consumer_goods, products=6, periods=4),
    "setups": partial(instances.consumer_goods, products=3, periods=2, setups=True),
    "weekly": partial(instances.consumer_goods, products=4, periods=5, weekly=True),
    "campaigns": partial(instances.campaign_plant, products=2, lines=1, weeks=2, slices=2),
    "multi_level": partial(instances.multi_level, end_items=2, levels=2, weeks=3),
    "location": partial(instances.facility_location, warehouses=8, customers=6),
    "discrete": partial(instances.discrete_lot_sizing, items=2, days=8, load=1),
}


@pytest.mark.parametrize("kind", SMALL)
def test_a_seed_gives_one_case_and_it_has_a_plan(kind):
    tables = SMALL[kind](2)
    assert tables == SMALL[kind](2) != SMALL[kind](3)
    grids = {name: dict(enumerate(map(list, [table.headers, *table.rows]), 1)) for name, table in tables.items()}
    assert outcome_of(build_case(grids), solver="highs", gap=0.5).plan is not None


def test_tables_and_missed_targets_come_from_the_latest_runs_in_the_file(tmp_path, capsys):
    path = tmp_path / "runs.jsonl"
    plan = {"first_plan": 3.0, "first_objective": 30_000, "objective": 25_000, "gap": 0.2}
    poor = Figures("care_P2", PRODUCT, 60, False, 59.0, 200.0, **plan)
    results.append(path, poor)
    assert run.main(["--print", "--results", str(path)]) == "Missed: care_P2 (objective)."
    results.append(path, replace(poor, objective=20_900))
    results.append(path, replace(poor, by="highs", objective=20_800))
    results.append(path, Figures("growth-600", PRODUCT, 120, True, 125.0, 900.0))
    capsys.readouterr()
    assert run.main(["--print", "--results", str(path)]) == "Missed: care_P2 (the baseline's plan)."
    printed = capsys.readouterr().out
    assert "20,900" in printed and "25,000" not in printed
    assert "### Growth on one core" in printed and "| 600 | 120 | none |" in printed
