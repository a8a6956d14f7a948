"""Lots lines and Production rows."""

from scplan_xl.data.plan.accounts import Item
from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.production.records import Make, Run
from tests.support import case_of

from .support import accepted, adding, amounts, changing, dropping, plan_of, rejects


def shop(**sheets):
    base = {
        "Sites": "Site; Plant; Depot",
        "Products": "Product; A; B",
        "Lines": "Line|Site; Mixer|Plant",
        "Production": "Line|Product|Rate; Mixer|A|10; Mixer|B|10",
        "Demand": "Site|Product|Period|Quantity; Plant|A|1|1000; Plant|B|1|1000",
    }
    return case_of((10, 10), **base | sheets)


def lots(**lots):
    """Each product's time and quantity in the first period. All that is made is delivered."""
    rows = []
    for product, (time, quantity) in lots.items():
        rows.append(Run("Mixer", product, 0, time))
        if quantity:
            rows.append(Make("Plant", "Mixer", product, product, 0, 0, quantity))
            rows.append(Delivery("AB".index(product), None, 0, quantity))
    return plan_of(*rows)


ONE_LOT = lots(A=(5, 50))


@rejects("production-rate", "Mixer makes 50.005 of A in period 1, but a time of 5 in mode A yields at most 50.")
def test_rate():
    return shop(), ONE_LOT, lots(A=(5, 50.005))


@rejects("production-rate", "of B")
def test_a_mode_yields_its_products_side_by_side_each_at_its_own_rate():
    def with_b(quantity):
        return adding(ONE_LOT, Make("Plant", "Mixer", "A", "B", 0, 0, quantity), Delivery(1, None, 0, quantity))

    return shop(Production="Line|Mode|Product|Rate; Mixer|A|A|10; Mixer|A|B|2"), with_b(10), with_b(11)


@rejects("production-max", "Max is 40")
def test_max_of_the_period():
    case = shop(Production="Line|Product|Rate|Max|Period; Mixer|A|10|90|; Mixer|A||40|1")
    return case, lots(A=(5, 40)), ONE_LOT


@rejects("production-unlisted")
def test_a_product_of_another_mode():
    return shop(), ONE_LOT, changing(ONE_LOT, "makes", product="B")


@rejects("production-unlisted")
def test_a_production_row_that_names_a_period_applies_only_then():
    case = shop(Production="Line|Product|Rate|Period; Mixer|A|10|1")
    return case, ONE_LOT, changing(ONE_LOT, "makes", period=1, slice=1)


@rejects("production-site", "it stands at Plant")
def test_a_site_that_is_not_the_lines():
    return shop(), ONE_LOT, changing(ONE_LOT, "makes", site="Depot")


@rejects("production-slice")
def test_borrowing_the_run_of_another_period():
    return shop(), ONE_LOT, changing(changing(ONE_LOT, "makes", slice=1), "runs", slice=1)


@rejects("line-mode")
def test_a_mode_of_another_line():
    case = shop(Lines="Line|Site; Mixer|Plant; Mill|Plant", Production="Line|Product|Rate; Mixer|A|10; Mill|B|10")
    return case, ONE_LOT, adding(ONE_LOT, Run("Mixer", "B", 0, 1))


@rejects("outside-horizon")
def test_a_run_after_the_last_period():
    return shop(), adding(ONE_LOT, Run("Mixer", "B", 1, 1)), adding(ONE_LOT, Run("Mixer", "B", 2, 1))


@rejects("lot-setup", "not set up for mode A")
def test_the_least_quantity_needs_its_set_up():
    good = lots(A=(0, 1e-8))
    return shop(), good, dropping(good, "runs")


@rejects("lot-capacity", "take a time of 17.01 in period 1, but it can work 17")
def test_capacity_is_length_times_units_less_downtime_and_covers_set_up_and_cleanup():
    case = shop(
        Lines="Line|Site|Units; Mixer|Plant|2",
        Downtime="Line|Time|Period; Mixer|3|1",
        Modes="Line|Mode|Setup time|Cleanup time; Mixer|A|1|2; Mixer|B|0.5|",
    )
    return case, lots(A=(13.5, 135), B=(0, 0)), lots(A=(13.51, 135), B=(0, 0))


@rejects("lot-min-run", "lasts 4.9, but Min run is 5")
def test_min_run():
    return shop(Modes="Line|Mode|Min run; Mixer|A|5; Mixer|B|5"), lots(A=(5, 10)), lots(A=(4.9, 10))


@rejects("lot-batches", "whole batches of 25")
def test_whole_batches():
    return shop(Production="Line|Product|Rate|Batch size; Mixer|A|10|25"), lots(A=(5, 49.9999999)), lots(A=(5, 49.99))


@rejects("lot-min-quantity", "Min campaign is 50")
def test_min_campaign():
    return shop(Production="Line|Product|Rate|Min campaign; Mixer|A|10|50"), ONE_LOT, lots(A=(5, 49))


@rejects("lot-min-quantity", "makes 0 of B")
def test_min_campaign_holds_for_each_product_of_a_mode_that_is_set_up():
    case = shop(Production="Line|Mode|Product|Rate|Min campaign; Mixer|A|A|10|; Mixer|A|B|10|5")
    return case, plan_of(), ONE_LOT


@rejects("max-changeovers", "set-ups on Mixer is 2")
def test_set_ups_count_over_all_periods():
    case = shop(Lines="Line|Site|Max changeovers; Mixer|Plant|1")
    return case, ONE_LOT, adding(ONE_LOT, Run("Mixer", "A", 1, 0))


def test_each_run_pays_the_set_up_of_its_period():
    case = shop(
        Production="Line|Product|Rate|Unit cost; Mixer|A|10|2; Mixer|B|10|3",
        Modes="Line|Mode|Setup cost|Period; Mixer|A|100|; Mixer|A|70|2; Mixer|B|40|",
    )
    accounts = accepted(case, adding(lots(A=(5, 50), B=(1, 10)), Run("Mixer", "A", 1, 0)))
    assert accounts.profit == amounts({Item.PRODUCTION: (-130, 0), Item.CHANGEOVERS: (-140, -70)})
    assert accounts.measures["changeovers"] == 3
