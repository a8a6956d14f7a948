"""Scenarios and new orders."""

from .support import TWO_PERIODS, change

PLANT = TWO_PERIODS | {
    "Supply": "Site|Product|Max|Unit cost|Period|Origin; P|A|20|1|1|; P|A|20|2|2|; P|B|20|3||; D|A|20|4||D",
    "Demand": "Site|Product|Period|Quantity|Min|Price; P|A|1|5|1|10; P|B|1|8|1|7",
    "Stock": "Site|Product|Min|Max; P|B|0|0",
    "Lanes": "From|To; D|P",
    "Customers": "Customer|Origins; C|D; K|",
}
SCENARIO = "Scenario|Sheet|Column|Change|Value|Where; "
ORDER = "Order|Site|Product|Period|Customer|Quantity|Price; "

EFFECTS = [
    change(PLANT, Scenarios=SCENARIO + "Boom->Peak|Demand|Quantity|scale|2|"),
    change(PLANT, Scenarios=SCENARIO + "Boom|Supply->Stock|Max|set|4|"),
    change(PLANT, Scenarios=SCENARIO + "Boom|Demand|Quantity->Price|scale|2|"),
    change(PLANT, Scenarios=SCENARIO + "Boom|Demand|Quantity|scale->add|2|"),
    change(PLANT, Scenarios=SCENARIO + "Boom|Demand|Quantity|scale|2->1.5|"),
    change(PLANT, Scenarios=SCENARIO + "Boom|Demand|Quantity|scale|2|->Product = A"),
    change(PLANT, New_orders=ORDER + "Rush->Spot|P|A|1|K|5|10"),
    change(PLANT, New_orders=ORDER + "Rush|P->D|A|1|K|5|10"),
    change(PLANT, New_orders=ORDER + "Rush|P|A->B|1|K|5|10"),
    change(PLANT, New_orders=ORDER + "Rush|P|A|1->2|K|5|10"),
    change(PLANT, New_orders=ORDER + "Rush|P|A|1|K->C|5|10"),
    change(PLANT, New_orders=ORDER + "Rush|P|A|1|K|5->8|10"),
    change(PLANT, New_orders=ORDER + "Rush|P|A|1|K|5|10->12"),
]
