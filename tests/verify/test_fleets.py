"""Trips and their cargo."""

from scplan_xl.data.plan.accounts import Item
from scplan_xl.features.fleets.records import Cargo, Trip
from scplan_xl.features.stock.records import Stock
from scplan_xl.features.supply.records import Purchase
from scplan_xl.verify.verifier import verify
from tests.fleets.support import haulage

from .support import accepted, adding, amounts, broken_rules, changing, dropping, plan_of, rejects
from .test_form import NONSENSE

BOTH = "A|0; B|0"


def round_trip(leaves=0, back=None, vehicle=0, compartment=None, **loads):
    """Bought as it leaves, and kept in town from when it lands."""
    rows = [Trip("Trucks", vehicle, leaves, "Port", "Town")]
    rows.append(Trip("Trucks", vehicle, leaves + 1 if back is None else back, "Town", "Port"))
    for product, quantity in loads.items():
        rows += [Cargo("Trucks", vehicle, leaves, compartment, product, None, quantity)]
        rows += [Purchase("Port", product, None, int(leaves), quantity)]
        rows += [Stock("Town", product, None, period, quantity) for period in range(int(leaves) + 1, 4)]
    return plan_of(*rows)


def test_what_a_fleet_costs_and_when():
    fleet = "Capacity=10|Count=3|Fixed cost=100|Trip cost=1|Time cost=2|Distance cost=0.1"
    routes = "From|To|Time|Distance|Trip cost|Unit cost; Port|Town|1|40|8|3"
    plan = round_trip(1, back=3, A=5)
    assert accepted(haulage(fleet, Routes=routes), plan).profit == amounts({Item.VEHICLES: (-300, -30, 0, -15)})
    hired = haulage(f"{fleet}|Kind=contracted", Routes=routes)
    assert accepted(hired, plan).profit == amounts({Item.VEHICLES: (-100, -30, 0, -15)})


@rejects("fleet-count", "needs vehicle 3, but Count is 2")
def test_no_more_vehicles_than_there_are():
    return haulage("Capacity=10|Count=2"), round_trip(vehicle=1), round_trip(vehicle=2)


@rejects("route-unlisted", "The trip of Trucks from Town to Port at day 1 is on no route")
def test_a_one_way_route():
    case = haulage("Capacity=10|Return=free", Routes="From|To|Time|Way back; Port|Town|1|none")
    return case, dropping(round_trip(), "trips", 1), round_trip()


@rejects("trip-horizon")
def test_a_trip_ends_within_the_plan():
    return haulage("Capacity=10"), round_trip(back=3), round_trip(back=3.1)


@rejects("outside-horizon")
def test_a_trip_does_not_leave_before_the_plan():
    return haulage("Capacity=10"), round_trip(), round_trip(-1)


@rejects("trip-step")
def test_a_fleet_keeps_to_its_time_scale():
    case = haulage("Capacity=10|Time scale=Own", Time_scales="Time scale|Step; Own|2")
    return case, round_trip(back=2), round_trip(back=1)


@rejects("trip-shift", "does not lie within one shift of Days")
def test_a_trip_does_not_pass_from_one_shift_into_the_next():
    case = haulage("Capacity=10|Calendar=Days", Calendars="Calendar|From|To; Days|0|2; Days|2|4")
    return case, round_trip(back=2), round_trip(back=1.5)


@rejects("trip-overlap", "leaves before the vehicle is free, at day 1.5")
def test_loading_time_holds_the_vehicle():
    return haulage("Capacity=10|Loading time=0.5"), round_trip(back=1.5, A=1), round_trip(back=1, A=1)


@rejects("trip-overlap")
def test_a_vehicle_does_not_leave_twice_at_once():
    return haulage("Capacity=10"), round_trip(), round_trip(back=0)


@rejects("trip-overlap")
def test_a_vehicle_does_not_leave_before_it_is_free():
    return haulage("Capacity=10", Vehicles="Vehicle|Fleet|Free from; Ann|Trucks|1"), round_trip(1), round_trip(0)


@rejects("vehicle-elsewhere", "the vehicle is at Port")
def test_a_vehicle_leaves_from_where_it_is():
    return haulage("Capacity=10"), round_trip(), dropping(round_trip(), "trips", 0)


@rejects("vehicle-return", "Trucks is at Town at day 4, but must be back at Port.")
def test_back_at_the_end():
    return haulage("Capacity=10"), round_trip(), dropping(round_trip(), "trips", 1)


@rejects("vehicle-return", "at day 2")
def test_back_after_each_shift():
    case = haulage("Capacity=10|Calendar=Days|Return=shift", Calendars="Calendar|From|To|Every; Days|0|2|2")
    return case, round_trip(), round_trip(1)


@rejects("vehicle-return", "Ann is at Town")
def test_a_vehicle_that_starts_elsewhere_comes_home():
    case = haulage("Capacity=10", Vehicles="Vehicle|Fleet|Site; Ann|Trucks|Town")
    return case, dropping(round_trip(), "trips", 0), plan_of()


@rejects("cargo-without-trip")
def test_cargo_needs_a_trip():
    return haulage("Capacity=10"), round_trip(A=5), changing(round_trip(A=5), "cargo", leaves=0.5)


@rejects("cargo-unlisted", "carries B, but has no room for it")
def test_only_listed_products():
    return haulage("Capacity=10", 4, BOTH, Compartments="Fleet|Product; Trucks|A"), round_trip(A=5), round_trip(B=5)


@rejects("cargo-unlisted")
def test_a_loaded_trip_names_its_configuration():
    case = haulage("Capacity=10", Compartments="Fleet|Configuration; Trucks|Long")
    return case, changing(round_trip(A=5), "trips", configuration="Long"), round_trip(A=5)


@rejects("cargo-capacity", "is 102.5000% full")
def test_products_share_the_space():
    case = haulage("", 4, BOTH, Compartments="Fleet|Product|Capacity; Trucks|A|10; Trucks|B|4")
    return case, round_trip(A=5, B=2), round_trip(A=5, B=2.1)


@rejects("cargo-min-fill", "is 49.0000% full in Front, but Min fill is 50.0000%")
def test_a_compartment_is_empty_or_full_enough():
    case = haulage("Capacity=10|Min fill=0.5", Compartments="Fleet|Compartment; Trucks|Front; Trucks|Back")
    return case, round_trip(compartment="Front", A=5), round_trip(compartment="Front", A=4.9)


@rejects("cargo-one-product", "mixes A and B")
def test_a_tank_is_not_shared():
    return (
        haulage("Capacity=10", 4, BOTH, Compartments="Fleet|Kind; Trucks|tank"),
        round_trip(A=5),
        round_trip(A=4, B=1),
    )


@rejects("cargo-incompatible", "carries A with B")
def test_incompatible_products():
    return haulage("Capacity=10", 4, BOTH, Incompatible="Product|With; B|A"), round_trip(A=5), round_trip(A=4, B=1)


@rejects("way-back-empty")
def test_a_way_back_that_is_empty():
    return haulage("Capacity=10", Routes="From|To|Time|Way back; Town|Port|1|empty"), round_trip(), round_trip(A=5)


@rejects("on-hand")
def test_goods_do_not_go_on_before_they_have_arrived():
    case = haulage("Capacity=10|Count=2|Return=free", (4,), Stock="Site|Product; Port|A; Town|A")

    def passing_back(leaves):
        rows = [Trip("Trucks", 0, 1, "Port", "Town"), Cargo("Trucks", 0, 1, None, "A", None, 5)]
        rows += [Trip("Trucks", 1, 0, "Port", "Town"), Trip("Trucks", 1, leaves, "Town", "Port")]
        rows += [Cargo("Trucks", 1, leaves, None, "A", None, 5)]
        return plan_of(*rows, Purchase("Port", "A", None, 0, 5), Stock("Port", "A", None, 0, 5))

    return case, passing_back(2), passing_back(1.9)


def pumping(leaves=0, quantity=6):
    rows = Trip("Trucks", 0, leaves, "Port", "Town"), Cargo("Trucks", 0, leaves, None, "A", None, quantity)
    return plan_of(*rows, Purchase("Port", "A", None, 0, quantity), Stock("Town", "A", None, 0, quantity))


PIPE = haulage("Kind=pipe|Base=|Capacity=3", (2,), Routes="From|To|Fleet; Port|Town|Trucks")


@rejects("cargo-capacity")
def test_a_pipe_is_limited_by_the_time_it_flows():
    return PIPE, pumping(), pumping(quantity=6.01)


@rejects("trip-step")
def test_a_pipe_flows_for_whole_steps():
    return PIPE, pumping(), pumping(leaves=1)


def test_nonsense_in_any_cell_leaves_the_plan_unpriced():
    case, plan = haulage("Capacity=10"), round_trip(A=5)
    for table, kind in (("trips", Trip), ("cargo", Cargo)):
        assert broken_rules(case, adding(plan, getattr(plan, table)[0])) == {"repeated-row"}
        for field in kind._fields:
            for value in NONSENSE:
                verdict = verify(case, changing(plan, table, **{field: value}))
                assert verdict.violations and verdict.accounts is None, (table, field, value)
