"""Lanes, and the fixed costs of the sites they join."""

from scplan_xl.data.plan.accounts import Item
from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.production.records import Make, Run
from scplan_xl.features.stock.records import Stock
from scplan_xl.features.supply.records import Purchase
from scplan_xl.features.transport.records import LaneKey, Shipment
from tests.support import case_of

from .support import accepted, amounts, changing, plan_of, rejects

ROAD = LaneKey("Port", "Town", None, None)


def network(columns, values, **sheets):
    base = {
        "Sites": "Site; Port; Town",
        "Products": "Product; A; B",
        "Supply": "Site|Product; Port|A; Port|B",
        "Lanes": f"From|To|{columns}; Port|Town|{values}",
        "Demand": "Site|Product|Period|Quantity; Town|A|1|99; Town|A|2|99; Town|B|1|99; Town|B|2|99",
    }
    return case_of((30, 30), **base | sheets)


def shipping(leaves=0, lands=0, lane=ROAD, **loads):
    rows = []
    for product, quantity in loads.items():
        rows += [Purchase("Port", product, None, leaves, quantity), Shipment(lane, product, None, leaves, quantity)]
        rows += [Delivery(2 * "AB".index(product) + lands, None, lands, quantity)] if lands is not None else []
    return plan_of(*rows)


@rejects("lane-min", "The lane from Port to Town carries 9 in period 1, but Min is 10.")
def test_min_applies_to_the_whole_load():
    return network("Min", 10), shipping(A=6, B=4), shipping(A=6, B=3)


def test_a_load_may_be_nothing_or_a_solvers_trace():
    accepted(network("Min", 10), plan_of())
    accepted(network("Min", 10), shipping(A=1e-7))


@rejects("lane-max", "Max is 10")
def test_max_applies_to_the_whole_load():
    return network("Max", 10), shipping(A=6, B=4), shipping(A=6, B=5)


@rejects("lane-unlisted", "for A carries B")
def test_a_lane_for_one_product():
    lane = ROAD._replace(product="A")
    return network("Product", "A"), shipping(lane=lane, A=1), shipping(lane=lane, B=1)


@rejects("lane-unlisted")
def test_a_lane_for_one_period():
    return network("Period", 1), shipping(A=1), shipping(1, 1, A=1)


@rejects("unknown-name")
def test_a_lane_runs_one_way():
    good = shipping(A=1)
    return network("Time", 0), good, changing(good, "shipments", lane=LaneKey("Town", "Port", None, None))


@rejects("balance")
def test_a_short_trip_lands_in_the_same_period():
    return network("Time", 14.9), shipping(0, 0, A=1), shipping(0, 1, A=1)


@rejects("balance")
def test_a_boundary_belongs_to_the_later_period():
    return network("Time", 15), shipping(0, 1, A=1), shipping(0, 0, A=1)


@rejects("lane-horizon")
def test_nothing_lands_past_the_horizon():
    return network("Time", 15), shipping(0, 1, A=1), shipping(1, None, A=1)


def test_freight_is_paid_on_departure_and_fixed_cost_once_a_load():
    accounts = accepted(network("Time|Unit cost|Fixed cost", "20|2|100"), shipping(0, 1, A=6, B=4))
    assert accounts.profit == amounts({Item.TRANSPORT: (-120, 0)})
    assert accounts.measures["transport"] == 10


def test_the_least_shipment_pays_the_fixed_costs_of_the_lane_and_of_both_sites():
    case = network("Fixed cost", 100, Sites="Site|Fixed cost; Port|1; Town|20; Unused|4000")
    accounts = accepted(case, plan_of(Shipment(ROAD, "A", None, 1, 1e-8)))
    assert accounts.profit == amounts({Item.TRANSPORT: (0, -100), Item.SITES: (-21, 0)})


def test_each_kind_of_activity_pays_the_sites_fixed_cost():
    case = network(
        "Time",
        0,
        Sites="Site|Fixed cost; Port|1; Town|2; Plant|4; Depot|8; Quay|16; Unused|32",
        Lines="Line|Site; Mixer|Plant",
        Production="Line|Product|Rate; Mixer|A|1",
        Stock="Site|Product; Depot|A; Unused|A",
        In_transit="Site|Product|Period|Quantity; Quay|A|2|1e-8; Unused|A|2|0",
    )
    plan = plan_of(
        Purchase("Port", "A", None, 1, 1e-8),
        Delivery(1, None, 1, 1e-8),
        Run("Mixer", "A", 1, 1),
        Make("Plant", "Mixer", "A", "A", 1, 1, 1e-8),
        Stock("Depot", "A", None, 1, 1e-8),
    )
    assert accepted(case, plan).profit == amounts({Item.SITES: (-31, 0)})
