"""Supply, stock and the balance of goods."""

import pytest

from scplan_xl.data.plan.accounts import Item
from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.stock.records import Stock
from scplan_xl.features.supply.records import Purchase
from tests.support import case_of

from .support import accepted, amounts, broken_rules, changing, dropping, plan_of, rejects


def depot(**sheets):
    base = {
        "Sites": "Site; Depot",
        "Products": "Product; A",
        "Supply": "Site|Product|Period; Depot|A|1",
        "Stock": "Site|Product; Depot|A",
        "Demand": "Site|Product|Period|Quantity; Depot|A|2|1e9",
    }
    return case_of((2, 3), **base | sheets)


def buying_ahead(quantity, kept=0):
    rows = [Purchase("Depot", "A", None, 0, quantity), Stock("Depot", "A", None, 0, quantity)]
    rows += [Stock("Depot", "A", None, 1, kept)] if kept else []
    return plan_of(*rows, Delivery(0, None, 1, quantity - kept))


AHEAD = buying_ahead(10)
LIFTED = {"Supply": "Site|Product|Max; Depot|A|5", "Settings": "Setting|Value; Ignore supply limits|yes"}


@rejects("supply-unlisted", "Depot buys 10 of A in period 2")
def test_a_supply_row_that_names_a_period_applies_only_then():
    return depot(), AHEAD, changing(AHEAD, "purchases", period=1)


@rejects("supply-min", "Depot buys 0 of A in period 1, but Min is 10.")
def test_min_binds_also_when_nothing_is_bought():
    return depot(Supply="Site|Product|Min|Period; Depot|A|10|1"), AHEAD, plan_of()


@rejects("supply-max", "Max is 10")
def test_supply_max():
    return depot(Supply="Site|Product|Max; Depot|A|10"), AHEAD, buying_ahead(10.001)


def test_ignore_supply_limits_lifts_max_only_for_what_no_line_makes():
    accepted(depot(**LIFTED), AHEAD)
    made = depot(**LIFTED, Lines="Line|Site; Mixer|Depot", Production="Line|Product|Rate; Mixer|A|1")
    assert broken_rules(made, AHEAD) == {"supply-max"}


@rejects("stock-unlisted")
def test_only_listed_pairs_carry_over():
    return depot(Stock="Site|Product"), plan_of(), AHEAD


@rejects("stock-min", "Depot holds 0 of A at the end of period 1, but must hold 10.")
def test_min_binds_also_when_there_is_no_stock():
    return depot(Stock="Site|Product|Min|Period; Depot|A|10|1"), AHEAD, plan_of()


@rejects("stock-min", "period 2")
def test_final():
    return depot(Stock="Site|Product|Final; Depot|A|4"), buying_ahead(10, kept=4), buying_ahead(10, kept=3)


@rejects("stock-max", "Max is 10")
def test_stock_max():
    return depot(Stock="Site|Product|Max; Depot|A|10"), AHEAD, buying_ahead(11)


@rejects("balance")
def test_stock_is_checked_against_the_flows():
    return depot(), AHEAD, dropping(AHEAD, "stock")


@rejects("balance", "Depot has 0 of A in period 1")
def test_goods_do_not_come_from_nowhere():
    return depot(), AHEAD, dropping(AHEAD, "purchases")


@rejects("balance")
def test_opening_stock_does_not_vanish():
    return depot(Stock="Site|Product|Initial; Depot|A|10"), dropping(AHEAD, "purchases"), plan_of()


@rejects("balance")
def test_goods_in_transit_arrive_in_their_period():
    case = depot(In_transit="Site|Product|Period|Quantity; Depot|A|2|10")
    return case, plan_of(Delivery(0, None, 1, 10)), dropping(AHEAD, "purchases")


@pytest.mark.parametrize("quantity", [0.1, 10, 1e8])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_solvers_error_passes_and_a_hundredth_of_a_percent_does_not(quantity, sign):
    def off_by(error):
        return changing(buying_ahead(quantity), "purchases", quantity=quantity + sign * error)

    accepted(depot(), off_by(9e-7 + 9e-7 * quantity))
    assert broken_rules(depot(), off_by(1e-4 * quantity)) == {"balance"}


def test_holding_is_paid_on_closing_stock_times_length_and_final_value_is_not_cash():
    case = depot(
        Settings="Setting|Value; Opening cash|100",
        Supply="Site|Product|Unit cost; Depot|A|5",
        Stock="Site|Product|Holding cost|Final value|Period; Depot|A|0.5|6|; Depot|A|1||2",
    )
    accounts = accepted(case, buying_ahead(10, kept=4))
    paid = {Item.PURCHASES: (-50, 0), Item.HOLDING: (-10, -12)}
    assert accounts.profit == amounts(paid | {Item.FINAL_VALUE: (0, 24)})
    assert accounts.cash == amounts(paid)
    assert accounts.measures["stock"] == 4


@rejects("stock-origin-min", "Origin min is 3.")
def test_safety_stock_of_one_origin():
    case = depot(
        Supply="Site|Product|Supplier|Origin; Depot|A|Own|Depot; Depot|A|Trader|",
        Stock="Site|Product|Origin|Origin min|Period; Depot|A|Depot|3|2",
    )
    own, traded = (
        plan_of(Purchase("Depot", "A", supplier, 1, 3), Stock("Depot", "A", origin, 1, 3))
        for supplier, origin in (("Own", "Depot"), ("Trader", "other"))
    )
    return case, own, traded
