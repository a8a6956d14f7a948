"""One case with a row in nearly every sheet, and a plan for it with a row in every table."""

from scplan_xl.features.campaigns.records import Changeover
from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.finance.records import Draw
from scplan_xl.features.production.records import Make, Run
from scplan_xl.features.recipes.records import Use
from scplan_xl.features.stock.records import Stock
from scplan_xl.features.storage.records import Fill
from scplan_xl.features.supply.records import Purchase
from scplan_xl.features.transport.records import LaneKey, Shipment
from tests.support import case_of

from .support import plan_of

SHEETS = {
    "Settings": "Setting|Value; Opening cash|300",
    "Sites": "Site|Fixed cost; Plant|50; Town|",
    "Products": "Product; Resin; Paint; Primer",
    "Lines": "Line|Site|Kind|Initial mode; Reactor|Plant|campaign|Primer; Filler|Plant||",
    "Production": "Line|Product|Rate|Unit cost|Batch size; Reactor|Paint|10|1|20; Reactor|Primer|10||",
    "Changeovers": "Line|From|To|Time|Cost; Reactor|Primer|Paint|2|30",
    "Routings": "Product|Line|Time|Unit cost; Paint|Filler|0.1|0.5",
    "Modes": "Line|Mode|Setup cost; Filler|Paint|5",
    "Recipes": "Product|Input|Quantity; Paint|Resin|2",
    "Supply": "Site|Product|Supplier|Unit cost; Plant|Resin|Acme|3; Town|Paint||15",
    "Stock": "Site|Product|Holding cost|Final value|Backlog cost; Plant|Paint|0.1|4|; Town|Paint|||0.2",
    "Storage": "Site|Store|Product|Capacity; Plant|Tank|Paint|25",
    "Lanes": "From|To|Unit cost|Fixed cost; Plant|Town|2|10",
    "Customers": "Customer|Origins|Payment terms; Builder|Plant, other|10",
    "Demand": "Site|Product|Period|Customer|Quantity|Price|Shortage cost; Town|Paint|1|Builder|70|20|6",
    "Loans": "Loan|Term|Rate|Rate per; Credit|10|0.05|term",
    "Cash_flows": "Period|Amount; 2|100",
}
CASE = case_of((10, 10), **SHEETS)
ROAD = LaneKey("Plant", "Town", None, None)
PLAN = plan_of(
    Changeover("Reactor", "Primer", "Paint", 0, 0),
    Run("Reactor", "Paint", 0, 8),
    Run("Reactor", "Paint", 1, 10),
    Run("Filler", "Paint", 0, 6),
    Make("Plant", "Reactor", "Paint", "Paint", 0, 0, 60),
    Purchase("Plant", "Resin", "Acme", 0, 120),
    Purchase("Town", "Paint", None, 1, 10),
    Use("Plant", "Resin", None, 0, 120),
    Shipment(ROAD, "Paint", "Plant", 0, 40),
    Shipment(ROAD, "Paint", "Plant", 1, 15),
    Delivery(0, "Plant", 0, 40),
    Delivery(0, "Plant", 1, 15),
    Delivery(0, "other", 1, 10),
    Stock("Plant", "Paint", "Plant", 0, 20),
    Stock("Plant", "Paint", "Plant", 1, 5),
    Fill("Plant", "Tank", "Paint", "Plant", 0, 20),
    Fill("Plant", "Tank", "Paint", "Plant", 1, 5),
    Draw("Credit", 0, 400),
    Reactor="Primer",
)
