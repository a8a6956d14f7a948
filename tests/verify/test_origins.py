from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.production.records import Make, Run
from scplan_xl.features.recipes.records import Use
from scplan_xl.features.stock.records import Stock
from scplan_xl.features.storage.records import Fill
from scplan_xl.features.supply.records import Purchase
from scplan_xl.features.transport.records import LaneKey, Shipment
from tests.support import case_of

from .support import accepted, adding, changing, plan_of, rejects


def market(rules="|yes", **sheets):
    base = {
        "Sites": "Site; North; South; Town",
        "Products": "Product; A; B",
        "Supply": "Site|Product|Supplier|Origin; Town|A|North|North; Town|A|South|South; Town|A|other|; Town|B||",
        "Customers": f"Customer|Origins|Single origin; Picky|{rules}; Easy||",
        "Demand": "Site|Product|Period|Customer|Quantity; Town|A|1|Picky|9; Town|A|2|Picky|9; Town|A|1|Easy|9",
    }
    return case_of((1, 1), **base | sheets)


def selling(*sales):
    """Each sale is a demand and an origin, bought from the supplier of that name."""
    rows = []
    for demand, origin in sales:
        period = 1 if demand == 1 else 0
        rows += [Purchase("Town", "A", origin, period, 5), Delivery(demand, origin, period, 5)]
    return plan_of(*rows)


@rejects("origin-accepted", "gets 5 of A of origin other, but its Origins are North, South.")
def test_a_customer_gets_only_its_origins():
    return market("North, South|"), selling((0, "North"), (1, "South"), (2, "other")), selling((0, "other"))


@rejects("origin-single", "gets 5 from North and 5 from South")
def test_single_origin_holds_over_the_whole_horizon():
    return market(), selling((0, "North"), (1, "North"), (2, "South")), selling((0, "North"), (1, "South"))


def test_single_origin_is_settled_site_by_site():
    case = market(
        Stock="Site|Product|Initial|Origin; South|A|5|South",
        Demand="Site|Product|Period|Customer|Quantity; Town|A|1|Picky|9; South|A|1|Picky|9",
    )
    accepted(case, adding(selling((0, "North")), Delivery(1, "South", 0, 5)))


@rejects("origin-tracking", "is tracked")
def test_a_tracked_product_has_an_origin():
    good = selling((2, "other"))
    return market(), good, changing(good, "deliveries", origin=None)


@rejects("origin-tracking", "is not tracked")
def test_an_untracked_product_has_none():
    good = plan_of(Purchase("Town", "B", None, 1, 1), Stock("Town", "B", None, 1, 1))
    return market(Stock="Site|Product; Town|B"), good, changing(good, "stock", origin="other")


@rejects("balance", "of origin")
def test_goods_keep_the_origin_of_the_site_that_made_them():
    case = market(Lines="Line|Site; Mill|North", Production="Line|Product|Rate; Mill|A|9", Lanes="From|To; North|Town")
    good = plan_of(
        Run("Mill", "A", 0, 1),
        Make("North", "Mill", "A", "A", 0, 0, 5),
        Shipment(LaneKey("North", "Town", None, None), "A", "North", 0, 5),
        Delivery(0, "North", 0, 5),
    )
    return case, good, changing(good, "deliveries", origin="South")


@rejects("balance")
def test_a_by_product_has_the_origin_of_its_site():
    case = market(
        Lines="Line|Site; Mill|Town",
        Production="Line|Product|Rate; Mill|B|9",
        Recipes="Product|Input|Quantity; B|A|-1",
        Stock="Site|Product; Town|B",
    )
    making = Run("Mill", "B", 1, 1), Make("Town", "Mill", "B", "B", 1, 1, 5), Stock("Town", "B", None, 1, 5)
    return case, plan_of(*making, Delivery(1, "Town", 1, 5)), plan_of(*making, Delivery(1, "other", 1, 5))


def test_production_accepts_inputs_of_any_origin():
    case = market(
        Lines="Line|Site; Mill|Town",
        Production="Line|Product|Rate; Mill|B|9",
        Recipes="Product|Input|Quantity; B|A|1",
        Stock="Site|Product; Town|B",
        In_transit="Site|Product|Period|Quantity|Origin; Town|A|2|2|North; Town|A|2|3|",
    )
    making = Run("Mill", "B", 1, 1), Make("Town", "Mill", "B", "B", 1, 1, 5), Stock("Town", "B", None, 1, 5)
    accepted(case, plan_of(*making, Use("Town", "A", "North", 1, 2), Use("Town", "A", "other", 1, 3)))


TANKS = "Site|Store|Product|Capacity; Town|T1|A|50; Town|T2|A|50"


def in_tanks(north=5, south=5):
    rows = []
    for tank, origin, quantity in (("T1", "North", north), ("T2", "South", south)):
        rows += [Purchase("Town", "A", origin, 1, quantity), Stock("Town", "A", origin, 1, quantity)]
        rows.append(Fill("Town", tank, "A", origin, 1, quantity))
    return plan_of(*rows)


@rejects("tank-one-product", "5 of A of origin North and 5 of A of origin South")
def test_a_tank_holds_one_origin():
    return market(Storage=TANKS), in_tanks(), changing(in_tanks(), "fills", 1, store="T1")


@rejects("store-total")
def test_fills_add_up_origin_by_origin():
    return market(Storage=TANKS), in_tanks(), changing(in_tanks(), "fills", 1, origin="North")


@rejects("stock-max")
def test_stock_limits_hold_for_all_origins_together():
    return market(Storage=TANKS, Stock="Site|Product|Max; Town|A|10"), in_tanks(), in_tanks(6, 5)
