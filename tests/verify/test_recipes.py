from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.production.records import Make, Run
from scplan_xl.features.recipes.records import Use
from scplan_xl.features.stock.records import Stock
from scplan_xl.features.supply.records import Purchase
from tests.support import case_of

from .support import adding, changing, plan_of, rejects


def kitchen(recipes, **sheets):
    base = {
        "Sites": "Site; Plant",
        "Products": "Product; Jam; Fruit; Sugar; Pulp",
        "Lines": "Line|Site; Kettle|Plant; Filler|Plant; Capper|Plant",
        "Production": "Line|Product|Rate; Kettle|Jam|10",
        "Recipes": f"Product|Input|Quantity|Line; {recipes}",
        "Supply": "Site|Product; Plant|Fruit; Plant|Sugar",
        "Stock": "Site|Product; Plant|Pulp",
        "Demand": "Site|Product|Quantity; Plant|Jam|10",
    }
    return case_of(**base | sheets)


def cooking(**inputs):
    plan = plan_of(
        Run("Kettle", "Jam", 0, 1), Make("Plant", "Kettle", "Jam", "Jam", 0, 0, 10), Delivery(0, None, 0, 10)
    )
    for product, quantity in inputs.items():
        plan = adding(plan, Purchase("Plant", product, None, 0, quantity), Use("Plant", product, None, 0, quantity))
    return plan


@rejects("recipe-inputs", "Plant uses 19.99 of Fruit in period 1, but the recipes of what it makes take 20.")
def test_too_little_input():
    return kitchen("Jam|Fruit|2"), cooking(Fruit=20), cooking(Fruit=19.99)


@rejects("recipe-inputs")
def test_no_input_at_all():
    return kitchen("Jam|Fruit|2"), cooking(Fruit=20), cooking()


@rejects("recipe-inputs")
def test_goods_cannot_be_thrown_away_as_used():
    return kitchen("Jam|Fruit|2"), cooking(Fruit=20), cooking(Fruit=20, Sugar=1)


@rejects("recipe-inputs")
def test_a_lines_row_replaces_the_general_one():
    case = kitchen("Jam|Fruit|2; Jam|Sugar|1; Jam|Fruit|3|Kettle; Jam|Sugar|0|Kettle")
    return case, cooking(Fruit=30), cooking(Fruit=20, Sugar=10)


@rejects("recipe-inputs")
def test_the_rows_of_a_routing_add_up():
    case = kitchen("Jam|Sugar|1|Filler; Jam|Sugar|2|Capper", Routings="Product|Line|Time; Jam|Filler|0.1; Jam|Capper|0")
    steps = Run("Filler", "Jam", 0, 1), Run("Capper", "Jam", 0, 0)
    return case, adding(cooking(Sugar=30), *steps), adding(cooking(Sugar=20), *steps)


@rejects("balance", "Plant has 5 of Pulp in period 1, but uses, sends, delivers and keeps 4.")
def test_by_products_come_in_full():
    good = adding(cooking(), Stock("Plant", "Pulp", None, 0, 5))
    return kitchen("Jam|Pulp|-0.5"), good, changing(good, "stock", quantity=4)
