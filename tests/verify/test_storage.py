from scplan_xl.features.stock.records import Stock
from scplan_xl.features.storage.records import Fill
from scplan_xl.features.supply.records import Purchase
from tests.support import case_of

from .support import accepted, changing, dropping, plan_of, rejects


def yard(storage, periods=(1,), **sheets):
    return case_of(
        periods,
        Sites="Site; Yard",
        Products="Product; A; B",
        Supply="Site|Product; Yard|A; Yard|B",
        Storage=f"Site|Store|Kind|Product|Capacity; {storage}",
        **sheets,
    )


def storing(*fills):
    """Buys and holds the sum of the fills, each a store, a product and a quantity."""
    rows = [Fill("Yard", store, product, None, 0, quantity) for store, product, quantity in fills]
    for product in {row.product for row in rows}:
        quantity = sum(quantity for _, stored, quantity in fills if stored == product)
        rows += [Purchase("Yard", product, None, 0, quantity), Stock("Yard", product, None, 0, quantity)]
    return plan_of(*rows)


TANKS = yard("Yard|Swing||A|10; Yard|Swing||B|20; Yard|Fixed||A|5")
FULL = storing(("Swing", "A", 10), ("Fixed", "A", 5))


@rejects("tank-one-product", "Swing at Yard holds 1 of A and 1 of B")
def test_a_tank_holds_one_product():
    return TANKS, storing(("Fixed", "A", 1), ("Swing", "B", 1)), storing(("Swing", "A", 1), ("Swing", "B", 1))


def test_a_trace_that_a_solver_leaves_in_a_tank_is_no_second_product():
    accepted(TANKS, storing(("Swing", "A", 1e-7), ("Swing", "B", 20)))


@rejects("tank-capacity", "holds 20 of A, but its Capacity is 10")
def test_a_swing_tank_has_a_capacity_for_each_product():
    return TANKS, storing(("Swing", "B", 20)), storing(("Swing", "A", 20))


@rejects("store-total", "Yard holds 15 of A at the end of period 1, but its stores hold 5.")
def test_all_stock_is_in_a_store():
    return TANKS, FULL, dropping(FULL, "fills")


@rejects("store-total")
def test_stock_without_any_fill():
    return TANKS, FULL, dropping(dropping(FULL, "fills"), "fills")


@rejects("store-total")
def test_a_fill_without_stock():
    return TANKS, plan_of(), plan_of(Fill("Yard", "Swing", "A", None, 0, 1))


@rejects("store-unlisted")
def test_a_store_takes_only_the_products_listed():
    good = storing(("Swing", "B", 1))
    return TANKS, good, changing(good, "fills", store="Fixed")


@rejects("store-capacity", "Shed at Yard is 101% full")
def test_products_share_a_shared_store():
    case = yard("Yard|Shed|shared|A|10; Yard|Shed|shared|B|100")
    return case, storing(("Shed", "A", 4), ("Shed", "B", 60)), storing(("Shed", "A", 4), ("Shed", "B", 61))


@rejects("store-capacity", "Capacity is 0")
def test_a_shared_store_with_no_room_for_a_product():
    case = yard("Yard|Shed|shared|A|0; Yard|Shed|shared|B|100")
    return case, storing(("Shed", "B", 1)), storing(("Shed", "A", 1))


def test_stock_moves_between_stores_at_no_cost():
    case = yard("Yard|North||A|5; Yard|South||A|5", (1, 1), Stock="Site|Product|Initial; Yard|A|5")
    stock = [Stock("Yard", "A", None, period, 5) for period in (0, 1)]
    plan = plan_of(*stock, Fill("Yard", "North", "A", None, 0, 5), Fill("Yard", "South", "A", None, 1, 5))
    assert accepted(case, plan).profit == {}
