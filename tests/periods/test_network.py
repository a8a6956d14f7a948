"""Supply, stock, storage, lanes, origins and sites. Each case is worked out by hand, and its rule binds."""

import pytest
from pytest import approx

from scplan_xl.problems import InvalidInput
from tests.support import solve, status_of

EARLY_SUPPLY = "Site|Product|Period; Depot|A|1; Depot|B|1"
LATE_DEMAND = "Site|Product|Period|Quantity|Price; Depot|A|2|60|3; Depot|B|2|60|2"
AT_PLANT = "Site|Product; Plant|A; Plant|B"


def test_the_cheap_supplier_is_limited_and_the_dear_one_has_a_minimum():
    supply = "Site|Product|Supplier|Min|Max|Unit cost; S|A|Cheap||4|1; S|A|Middle|||2; S|A|Dear|3||9"
    outcome = solve(Supply=supply, Demand="Site|Product|Quantity|Price; S|A|10|10")
    assert outcome.objective == approx(100 - 4 - 3 * 2 - 3 * 9)


def test_ignoring_supply_limits_lifts_raw_material_but_not_bought_in_goods():
    sheets = {
        "Lines": "Line|Site; L|S",
        "Production": "Line|Product|Rate; L|A|10",
        "Recipes": "Product|Input|Quantity; A|Ore|1",
        "Supply": "Site|Product|Max; S|Ore|2; S|A|5",
        "Demand": "Site|Product|Quantity|Price; S|A|99|1",
    }
    assert solve(**sheets).objective == approx(7)
    assert solve(Settings="Setting|Value; Ignore supply limits|yes", **sheets).objective == approx(15)


def test_nothing_is_carried_over_unless_listed():
    outcome = solve([1, 1], Supply=EARLY_SUPPLY, Demand=LATE_DEMAND, Stock="Site|Product; Depot|B")
    assert outcome.objective == approx(120)


def test_holding_cost_follows_the_length_and_max_holds():
    stock = "Site|Product|Max|Holding cost; Depot|A|50|0.1"
    assert solve([4, 1], Supply=EARLY_SUPPLY, Demand=LATE_DEMAND, Stock=stock).objective == approx(50 * (3 - 0.4))


def test_safety_stock_final_stock_and_final_value():
    outcome = solve(
        [1, 1],
        Stock="Site|Product|Initial|Min|Final|Final value|Period; S|A|20||4|0.5|; S|A||12|||1",
        Demand="Site|Product|Period|Quantity|Price; S|A|1|99|5; S|A|2|99|1",
    )
    assert outcome.objective == approx(8 * 5 + 8 * 1 + 4 * 0.5)


def test_goods_in_transit_arrive_in_their_period():
    outcome = solve(
        [1, 1],
        In_transit="Site|Product|Period|Quantity; S|A|2|7",
        Demand="Site|Product|Period|Quantity|Price; S|A|1|99|5; S|A|2|99|1",
    )
    assert outcome.objective == approx(7)


def test_final_value_without_any_limit_is_refused_with_its_cell():
    with pytest.raises(InvalidInput) as caught:
        solve(Supply="Site|Product|Unit cost; S|A|1", Stock="Site|Product|Final value; S|A|2")
    assert [(problem.sheet, problem.cell) for problem in caught.value.problems] == [("Stock", "C2")]


@pytest.mark.parametrize(
    ("storage", "profit"),
    [
        ("T1|tank|A|40; Depot|T2|tank|B|10", 40 * 3 + 10 * 2),
        ("T|tank|A|100; Depot|T|tank|B|100", 60 * 3),
        ("T|tank|A|30; Depot|T|tank|B|50", 50 * 2),
        ("T1|tank|A|40; Depot|T1|tank|B|40; Depot|T2|tank|A|40; Depot|T2|tank|B|40", 40 * 3 + 40 * 2),
        ("Yard|shared|A|80; Depot|Yard|shared|B|100", 60 * 3 + 25 * 2),
        ("T|tank|A|50; Depot|Yard|shared|A|20; Depot|Yard|shared|B|20", 60 * 3 + 10 * 2),
    ],
)
def test_stock_must_fit_the_stores(storage, profit):
    storage = "Site|Store|Kind|Product|Capacity; Depot|" + storage
    assert solve([1, 1], Supply=EARLY_SUPPLY, Demand=LATE_DEMAND, Storage=storage).objective == approx(profit)


@pytest.mark.parametrize(("time", "profit"), [(4.9, 30), (5, 20), (14.9, 20), (15, 0)])
def test_a_shipment_lands_by_mid_period_and_a_boundary_is_late(time, profit):
    outcome = solve(
        [10, 10],
        Supply="Site|Product|Period; Plant|A|1",
        Lanes=f"From|To|Time; Plant|Depot|{time}",
        Demand="Site|Product|Period|Quantity|Price; Depot|A|1|10|3; Depot|A|2|10|2",
    )
    assert outcome.objective == approx(profit)


def test_max_and_fixed_cost_apply_to_the_whole_load():
    outcome = solve(
        Supply=AT_PLANT,
        Lanes="From|To|Unit cost|Fixed cost|Max; Plant|Depot|1|7|15",
        Demand="Site|Product|Quantity|Price; Depot|A|10|4; Depot|B|10|3",
    )
    assert outcome.objective == approx(10 * 3 + 5 * 2 - 7)


@pytest.mark.parametrize(("price", "profit"), [(4, 40 - 25), (2, 0)])
def test_a_load_is_nothing_or_the_minimum(price, profit):
    outcome = solve(
        Supply=AT_PLANT,
        Lanes="From|To|Product|Unit cost|Min; Plant|Depot|A|1|25",
        Stock="Site|Product; Depot|A",
        Demand=f"Site|Product|Quantity|Price; Depot|A|10|{price}",
    )
    assert outcome.objective == approx(profit)


def test_a_lane_closed_in_one_period():
    outcome = solve(
        [1, 1],
        Supply=AT_PLANT,
        Lanes="From|To|Min|Max|Period; Plant|Depot|5||; Plant|Depot||0|2",
        Demand="Site|Product|Price|1|2; Depot|A|1|10|20",
    )
    assert outcome.objective == approx(10)


TWO_PLANTS = {
    "Lines": "Line|Site; N|North; S|South",
    "Production": "Line|Product|Rate; N|A|10; S|A|6",
    "Lanes": "From|To; North|Depot; South|Depot",
    "Supply": "Site|Product|Max; Depot|A|3",
}


@pytest.mark.parametrize(
    ("origins", "single", "sold"), [("", "", 19), ("South", "", 6), ("South, other", "", 9), ("", "yes", 10)]
)
def test_origins(origins, single, sold):
    outcome = solve(
        Customers=f"Customer|Origins|Single origin; C|{origins}|{single}",
        Demand="Site|Product|Customer|Quantity|Price; Depot|A|C|99|1",
        **TWO_PLANTS,
    )
    assert outcome.objective == approx(sold)


def test_a_single_origin_holds_for_all_periods():
    outcome = solve(
        [1, 1],
        Customers="Customer|Single origin; C|yes",
        Downtime="Line|Period|Time; N|2|1",
        Demand="Site|Product|Customer|Price|1|2; Depot|A|C|1|99|99",
        **TWO_PLANTS,
    )
    assert outcome.objective == approx(6 + 6)


def test_a_tank_does_not_mix_origins():
    outcome = solve(
        [1, 1],
        Customers="Customer|Origins; C|North, South",
        Downtime="Line|Period|Time; N|2|1; S|2|1",
        Storage="Site|Store|Product|Capacity; Depot|T|A|99",
        Demand="Site|Product|Customer|Period|Quantity|Price; Depot|A|C|2|99|1",
        **TWO_PLANTS,
    )
    assert outcome.objective == approx(10)


def test_opening_stock_keeps_its_origins():
    outcome = solve(
        Sites="Site; North; South; Depot",
        Stock="Site|Product|Initial|Origin; Depot|A|4|North; Depot|A|5|South; Depot|A|7|",
        Customers="Customer|Origins; C|North",
        Demand="Site|Product|Customer|Quantity|Price; Depot|A|C|99|1",
    )
    assert outcome.objective == approx(4)


def test_a_site_is_paid_once_or_avoided():
    sheets = {
        "Supply": "Site|Product|Unit cost; Near|A|1; Far|A|2",
        "Lanes": "From|To; Near|Shop; Far|Shop",
        "Demand": "Site|Product|Price|1|2; Shop|A|5|10|10",
    }
    assert solve([1, 1], Sites="Site|Fixed cost; Near|15; Far; Shop", **sheets).objective == approx(100 - 20 - 15)
    assert solve([1, 1], Sites="Site|Fixed cost; Near|25; Far; Shop", **sheets).objective == approx(100 - 40)


def test_passing_through_a_site_makes_it_work():
    outcome = solve(
        Sites="Site|Fixed cost; Plant; Hub|4; Shop",
        Supply=AT_PLANT,
        Lanes="From|To; Plant|Hub; Hub|Shop",
        Demand="Site|Product|Quantity|Price; Shop|A|10|1",
    )
    assert outcome.objective == approx(6)


def test_goods_with_nowhere_to_go_are_infeasible():
    assert status_of(In_transit="Site|Product|Period|Quantity; S|A|1|5") == "infeasible"


def test_safety_stock_of_one_origin_is_not_met_by_another():
    outcome = solve(
        Supply="Site|Product|Supplier|Unit cost|Origin; S|A|Near|1|; S|A|Far|4|North",
        Stock="Site|Product|Origin|Min|Origin min; S|A|North|10|3",
        Sites="Site; S; North",
    )
    assert outcome.objective == approx(-3 * 4 - 7 * 1)
