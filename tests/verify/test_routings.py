from scplan_xl.data.plan.accounts import Item
from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.production.records import Make, Run
from tests.support import case_of

from .support import accepted, amounts, changing, dropping, plan_of, rejects


def workshop(**sheets):
    base = {
        "Sites": "Site; Plant; Depot",
        "Products": "Product; A",
        "Lines": "Line|Site; Saw|Plant; Drill|Plant; Press|Plant; Mould|Plant",
        "Routings": "Product|Line|Time|Unit cost; A|Saw|0.1|1; A|Drill|0.2|2",
        "Demand": "Site|Product|Period|Quantity; Plant|A|1|1000",
    }
    return case_of((10, 10), **base | sheets)


def routed(quantity):
    return plan_of(
        Run("Saw", "A", 0, 0.1 * quantity),
        Run("Drill", "A", 0, 0.2 * quantity),
        Make("Plant", None, None, "A", 0, 0, quantity),
        Delivery(0, None, 0, quantity),
    )


ROUTED = routed(30)
WITH_RATES = workshop(Production="Line|Product|Rate|Unit cost; Press|A|10|5; Mould|A|10|7")
ON_TWO_LINES = plan_of(
    Run("Saw", "A", 0, 3),
    Run("Drill", "A", 0, 6),
    Run("Press", "A", 0, 1),
    Run("Mould", "A", 0, 2),
    Make("Plant", "Press", "A", "A", 0, 0, 10),
    Make("Plant", "Mould", "A", "A", 0, 0, 20),
    Delivery(0, None, 0, 30),
)


@rejects("routing-time", "30 of A take a time of 6 on Drill in period 1, but its run lasts 5.99.")
def test_time_on_every_line():
    return workshop(), ROUTED, changing(ROUTED, "runs", 1, time=5.99)


@rejects("routing-time")
def test_time_covers_what_all_lines_of_the_site_make():
    return WITH_RATES, ON_TWO_LINES, changing(ON_TWO_LINES, "runs", time=2)


@rejects("routing-setup", "Saw")
def test_a_step_of_no_time_still_needs_its_set_up():
    return workshop(Routings="Product|Line|Time; A|Saw|0; A|Drill|0.2"), ROUTED, dropping(ROUTED, "runs")


@rejects("lot-capacity", "Drill")
def test_a_routed_product_counts_as_a_mode():
    return workshop(Modes="Line|Mode|Setup time; Drill|A|4"), ROUTED, routed(31)


@rejects("production-unlisted", "a routing alone does not make it there")
def test_the_routing_alone_makes_nothing_where_there_is_a_production_row():
    return WITH_RATES, ON_TWO_LINES, ROUTED


@rejects("production-unlisted")
def test_a_routing_serves_its_own_site_only():
    return workshop(), ROUTED, changing(ROUTED, "makes", site="Depot")


@rejects("production-unlisted")
def test_a_mode_without_a_line():
    return workshop(), ROUTED, changing(ROUTED, "makes", mode="A")


@rejects("production-slice")
def test_the_slice_is_the_period():
    return workshop(), ROUTED, changing(ROUTED, "makes", slice=1)


def test_steps_cost_on_top_of_the_production_row():
    assert accepted(WITH_RATES, ON_TWO_LINES).profit == amounts({Item.PRODUCTION: (-(50 + 140 + 30 + 60), 0)})


def test_a_step_pays_its_set_up():
    accounts = accepted(workshop(Modes="Line|Mode|Setup cost; Drill|A|25"), ROUTED)
    assert accounts.profit == amounts({Item.PRODUCTION: (-90, 0), Item.CHANGEOVERS: (-25, 0)})
    assert accounts.measures["changeovers"] == 2
