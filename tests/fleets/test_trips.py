"""Where vehicles go, when, and at what cost: tiny cases worked out by hand."""

import pytest

from scplan_xl.data.plan.accounts import Item
from tests.support import outcome_of

from .support import best, haulage, log, profit

HIRED = "Kind=contracted|Base="


def test_a_truck_has_to_come_back_before_it_loads_again():
    value, found = best(haulage("Capacity=10"))
    assert value == 200
    assert log(found) == [
        ("Trucks", 0, "Town", 10),
        ("Trucks", 1, "Port", 0),
        ("Trucks", 2, "Town", 10),
        ("Trucks", 3, "Port", 0),
    ]


def test_a_fleet_that_need_not_return_makes_one_more_trip():
    assert profit("Capacity=10", 5) == 200
    assert profit("Capacity=10|Return=free", 5, Stock="Site|Product|Final value; Town|A|1") == 210


def test_only_as_many_vehicles_leave_as_the_goods_need():
    value, found = best(haulage("Capacity=10|Count=5", 2, "A|15"))
    assert value == 150
    assert log(found)[:2] == [("Trucks 1", 0, "Town", 7.5), ("Trucks 2", 0, "Town", 7.5)]
    assert len(found) == 4


def test_each_cost_of_a_trip():
    # 60 at 40 takes 1.5, and 2 with loading. Out: 1 + 7 + 2 × 2 + 6 + 10 × 0.5. Back: 1 + 7 + 2 × 1.5 + 6.
    fleet = "Capacity=10|Speed=40|Loading time=0.5|Trip cost=1|Time cost=2|Distance cost=0.1|Fixed cost=9"
    routes = "From|To|Distance|Trip cost|Unit cost; Port|Town|60|7|0.5"
    value, found = best(haulage(fleet, Routes=routes))
    assert [(journey.ends, journey.cost) for journey in found] == [(2, 23), (3.5, 17)]
    assert value == 100 - 23 - 17 - 9


def test_own_vehicles_cost_money_when_they_stand_and_contracted_ones_do_not():
    assert profit("Capacity=10|Count=3|Fixed cost=30", wanted="A|20") == 200 - 90
    assert profit("Capacity=10|Count=3|Fixed cost=30|Kind=contracted", wanted="A|20") == 200 - 30
    assert profit("Capacity=10|Fixed cost=30|Kind=contracted", wanted="A|50") == 500 - 90


def test_a_carrier_without_a_base_makes_no_empty_trips():
    # It leaves at 0, 1 and 2; what lands at the very end cannot be sold.
    value, found = best(haulage(f"{HIRED}|Count=1|Capacity=10|Trip cost=20"))
    assert (value, [journey.trip.leaves for journey in found]) == (3 * 80, [0, 1, 2])
    assert profit(f"{HIRED}|Capacity=10|Trip cost=20", 2, "A|41") == 400 - 80


def test_own_trucks_first_then_the_carrier_then_outsourced_freight():
    fleets = "Fleet|Kind|Base|Count|Capacity|Trip cost; Own||Port|1|10|5; Carrier|contracted||1|10|30"
    lanes = "From|To|Unit cost; Port|Town|6"
    assert profit("", 2, "A|24", Fleets=fleets, Lanes=lanes) == 240 - 10 - 30 - 24


def test_pick_up_from_a_supplier():
    value, found = best(haulage("Base=Town|Capacity=10|Trip cost=5", 3))
    assert (value, [(j.trip.destination, bool(j.cargo)) for j in found]) == (90, [("Port", False), ("Town", True)])


@pytest.mark.parametrize(("way_back", "expected"), [("", 200), ("empty", 100), ("none", 0)])
def test_a_load_for_the_way_back(way_back, expected):
    sheets = {
        "Routes": f"From|To|Time|Way back; Port|Town|1|{way_back}",
        "Supply": "Site|Product; Port|A; Town|B",
        "Demand": "Site|Product|Period|Quantity|Price; Town|A|3|99|10; Port|B|3|99|10",
    }
    assert profit("Capacity=10", 3, **sheets) == expected


def test_a_row_for_the_fleet_or_for_the_way_back_replaces_the_general_one():
    assert profit("Capacity=10", Routes="From|To|Time; Port|Town|1; Town|Port|3") == 100
    assert profit("Capacity=10", Routes="From|To|Fleet|Time; Port|Town||1; Town|Port|Trucks|2") == 100


def test_several_trips_fit_in_a_long_period():
    assert profit("Capacity=10", (8,), Routes="From|To|Time; Port|Town|1.3") == 300


def test_trips_that_fill_the_time_exactly_are_not_lost_to_rounding():
    assert profit("Capacity=10|Speed=60", (8,), Routes="From|To|Distance; Port|Town|40") == 600


def test_a_round_with_two_drops():
    sheets = {
        "Routes": "From|To|Time|Way back; Port|Town|1.1|none; Town|Farm|0.7|none; Farm|Port|2|none",
        "Stock": "Site|Product",
        "Demand": "Site|Product|Quantity|Price; Town|A|4|10; Farm|A|9|8",
    }
    value, found = best(haulage("Capacity=10", (4,), **sheets))
    assert (value, log(found)) == (
        88,
        [("Trucks", 0, "Town", 10), ("Trucks", 1.1, "Farm", 6), ("Trucks", 1.8, "Port", 0)],
    )


def test_a_cross_dock_passes_on_only_what_leaves_in_the_same_period():
    sheets = {
        "Fleets": "Fleet|Base|Count|Capacity; Truck|Port|1|30; Vans|Dock|2|5",
        "Routes": "From|To|Fleet|Time; Port|Dock|Truck|2.5; Dock|Town|Vans|0.6",
    }
    assert profit("", 6, **sheets) == 100
    # With room at the dock, the vans go at 2.5 and 3.7. From a third trip, at 4.9, they would be back too late.
    assert profit("", 6, **sheets, Stock="Site|Product; Town|A; Dock|A") == 200


SHIFTS = "Calendar|From|To|Every; Days|0|3|4"


def test_no_trip_spans_the_end_of_a_shift():
    # Open from 0 to 3 and from 4 to 7, so one trip of 2 fits in each shift.
    routes = "From|To|Time; Port|Town|2"
    assert profit("Capacity=10", 8, Routes=routes) == 200
    assert profit("Capacity=10|Calendar=Days", 8, Routes=routes, Calendars=SHIFTS) == 100
    assert profit("Capacity=10", 8, Routes="From|To|Time|Calendar; Port|Town|2|Days", Calendars=SHIFTS) == 100


def test_a_vehicle_stays_out_overnight_unless_it_must_return_from_each_shift():
    assert profit("Capacity=10|Calendar=Days", 8, Calendars=SHIFTS) == 300
    assert profit("Capacity=10|Calendar=Days|Return=shift", 8, Calendars=SHIFTS) == 200


def test_a_shift_that_starts_within_a_period():
    calendars = "Calendar|From|To|Every; Days|6|10|24"
    _, found = best(haulage("Capacity=10|Calendar=Days", (24,), Calendars=calendars))
    assert [journey.trip.leaves for journey in found] == [6, 7, 8, 9]


@pytest.mark.parametrize(("step", "offset", "leaving"), [(1, 0, 8), (2, 0, 4), (3, 1.5, 4), (3, 0, 2)])
def test_a_time_scale_sets_the_departures(step, offset, leaving):
    scales = f"Time scale|Step|Offset; Own|{step}|{offset}"
    value, found = best(haulage("Capacity=10|Time scale=Own", 9, Time_scales=scales))
    assert (value, len(found)) == (50 * leaving, leaving)
    assert all(journey.trip.leaves in (0, *(offset + step * n for n in range(9))) for journey in found)


def test_a_truck_on_its_own_scale_takes_no_goods_before_they_are_made():
    # The line makes 1 an hour. The last departure from which the truck is back in time is at 6.
    sheets = {
        "Supply": "Site|Product",
        "Stock": "Site|Product; Port|A",
        "Lines": "Line|Site; Mill|Port",
        "Production": "Line|Product|Rate; Mill|A|1",
        "Time_scales": "Time scale|Step; Own|3",
    }
    assert profit("Capacity=99|Time scale=Own", (12,), **sheets) == 60


def test_named_vehicles_start_where_and_when_they_are():
    vehicles = "Vehicle|Fleet|Site|Free from; Ann|Trucks|Town|1; Bob|Trucks||0"
    value, found = best(haulage("Capacity=10", Vehicles=vehicles))
    assert value == 300
    assert [row[1:] for row in log(found) if row[0] == "Ann"] == [(1, "Port", 0), (2, "Town", 10), (3, "Port", 0)]
    assert profit("Capacity=10|Count=3", Vehicles=vehicles) == 500


def test_an_own_vehicle_that_starts_elsewhere_comes_home_and_a_contracted_one_stays_unhired():
    vehicles = "Vehicle|Fleet|Site; Ann|Trucks|Town"
    assert profit("Capacity=10|Trip cost=99", Vehicles=vehicles) == -99
    assert profit("Capacity=10|Trip cost=99|Kind=contracted", Vehicles=vehicles) == 0


def test_an_empty_vehicle_goes_home_at_once():
    _, found = best(haulage("Capacity=10", 9, "A|10", Supply="Site|Product|Period; Port|A|1"))
    assert [journey.trip.leaves for journey in found] == [0, 1]


def test_cash_limits_the_trips_and_may_keep_a_truck_waiting():
    # 30 pays for the way out alone. The way back waits for the sale in period 4, and is paid then.
    case = haulage("Capacity=10|Trip cost=30", Settings="Setting|Value; Opening cash|30")
    outcome = outcome_of(case)
    assert outcome.objective == pytest.approx(40)
    assert sum(outcome.accounts.cash[Item.VEHICLES][:3]) == -30
    assert outcome.accounts.closing_cash[-1] == pytest.approx(70)


def test_a_site_pays_its_fixed_cost_for_goods_and_not_for_an_empty_vehicle():
    sheets = {
        "Sites": "Site|Fixed cost; Port; Town|7; Yard|50",
        "Routes": "From|To|Time; Yard|Port|1; Port|Town|1",
    }
    assert profit("Base=Yard|Capacity=10", **sheets) == 93
