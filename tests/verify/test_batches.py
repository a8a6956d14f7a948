"""Batch lines. Over six days, the vat turns Ore into as much A in two days, and all A is sold on the day it lands."""

from scplan_xl.data.plan.accounts import Item
from scplan_xl.data.timing import at
from scplan_xl.features.batches.records import Batch
from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.recipes.records import Use
from scplan_xl.features.stock.records import Stock
from scplan_xl.features.storage.records import Fill
from scplan_xl.features.supply.records import Purchase
from tests.support import case_of

from .support import accepted, adding, amounts, changing, plan_of, rejects

TASKS = "Task|Line|Duration|Min|Max|Fixed cost|Unit cost; Mix|Vat|2|4|10|3|0.5"


def plant(**sheets):
    base = {
        "Lines": "Line|Site|Kind; Vat|Plant|batch",
        "Tasks": TASKS,
        "Task_materials": "Task|Product|In|Out; Mix|Ore|1|; Mix|A||1",
        "Supply": "Site|Product; Plant|Ore",
        "Demand": "Site|Product|Period|Quantity;" + ";".join(f"Plant|A|{day}|99" for day in range(1, 7)),
    }
    return case_of([1] * 6, **base | sheets)


def batches(*starts, size=10):
    rows = []
    for day in starts:
        rows += [Batch("Vat", 0, "Mix", day, size), Purchase("Plant", "Ore", None, day, size)]
        rows += [Use("Plant", "Ore", None, at(day), size), Delivery(min(day + 2, 5), None, min(day + 2, 5), size)]
    return plan_of(*rows)


def test_a_batch_costs_in_the_period_of_its_start():
    assert accepted(plant(), batches(1)).profit == amounts({Item.PRODUCTION: [0, -8, 0, 0, 0, 0]})


@rejects("task-unlisted")
def test_a_task_the_line_does_not_have():
    case = plant(Lines="Line|Site|Kind; Vat|Plant|batch; Still|Plant|batch")
    return case, batches(0), changing(batches(0), "batches", line="Still")


@rejects("batch-unit", "Units is 1")
def test_a_unit_the_line_does_not_have():
    return plant(), batches(0), changing(batches(0), "batches", machine=1)


@rejects("batch-horizon")
def test_a_batch_past_the_horizon():
    return plant(), batches(3), batches(5)


@rejects("batch-min", "Min is 4")
def test_min():
    return plant(), batches(0, size=4), batches(0, size=3.9)


@rejects("batch-max", "Max is 10")
def test_max():
    return plant(), batches(0), batches(0, size=10.1)


@rejects("batch-overlap")
def test_one_batch_at_a_time():
    return plant(), batches(0, 2), batches(0, 1)


@rejects("batch-shift", "one shift of Work")
def test_a_batch_over_a_change_of_shift():
    case = plant(Lines="Line|Site|Kind|Calendar; Vat|Plant|batch|Work", Calendars="Calendar|From|To|Every; Work|0|3|3")
    return case, batches(1, 3), batches(2)


@rejects("batch-downtime", "it can work 0.5")
def test_downtime():
    return plant(Downtime="Line|Period|Time; Vat|3|0.5"), batches(0, 3), batches(1)


@rejects("on-hand", "not there yet")
def test_what_lands_at_the_end_of_the_horizon_feeds_nothing():
    return plant(), batches(3), batches(4)


@rejects("vessel-in-use")
def test_a_vessel_that_stores_while_it_runs():
    case = plant(Storage="Site|Store|Product|Capacity|Line; Plant|Vessel|A|10|Vat")

    def kept_a_day(plan):
        later = changing(plan, "deliveries", demand=3, period=3)
        return adding(later, Stock("Plant", "A", None, 2, 10), Fill("Plant", "Vessel", "A", None, 2, 10))

    return case, kept_a_day(batches(0, 3)), kept_a_day(batches(0, 2))


@rejects("batch-no-waiting", "no room for it to wait")
def test_an_intermediate_that_waits_within_a_period():
    case = case_of(
        [6],
        Time_scales="Time scale|Step; Daily|1",
        Lines="Line|Site|Kind|Time scale; Vat|Plant|batch|Daily",
        Tasks="Task|Line|Duration|Max; Cook|Vat|1|10; Pack|Vat|1|10",
        Task_materials="Task|Product|In|Out; Cook|Hot||1; Pack|Hot|1|",
    )

    def packing(day):
        cooked = Batch("Vat", 0, "Cook", 0, 10)
        return plan_of(cooked, Batch("Vat", 0, "Pack", day, 10), Use("Plant", "Hot", None, at(day), 10))

    return case, packing(1), packing(2)
