"""Small cases in which one demand is short for one known reason."""

import time

from scplan_xl.analysis.sensitivity import bottlenecks, results, why_short
from scplan_xl.analysis.source import CaseSource
from tests.support import grids, outcome_of


def analysed(periods, sheets):
    source = CaseSource.read(grids(periods, **sheets))
    case = source.case()
    outcome = outcome_of(case, solver="highs")
    assert outcome.status == "optimal"
    found = results.analyse(source, case, outcome, lambda: False)
    assert found.complete
    return found


def put_to_the_test(found):
    results.confirm(found, True, True, time.time() + 600, lambda: False, lambda _: None)


def answers(periods, sheets):
    """As JSON, before the tests and after them."""
    found = analysed(periods, sheets)
    quick = {"shortfalls": why_short.as_json(found)} | bottlenecks.as_json(found)
    put_to_the_test(found)
    return quick, {"shortfalls": why_short.as_json(found)} | bottlenecks.as_json(found)


def wants(quantity, site="P", period=1, price=10):
    return {"Demand": f"Site|Product|Period|Quantity|Price|Customer; {site}|A|{period}|{quantity}|{price}|C"}


LINE = {"Lines": "Line|Site; L|P", "Production": "Line|Product|Rate|Unit cost; L|A|10|2"}
BUY = {"Supply": "Site|Product|Unit cost; P|A|2"}
EARLY = {"Supply": "Site|Product|Period|Unit cost; P|A|1|2; P|B|1|2"}
TWO = {"Production": "Line|Product|Rate|Unit cost; L|A|10|2; L|B|10|2"}
EVENTS = LINE | {
    "Settings": "Setting|Value; Planner|events",
    "Lanes": "From|To|Unit cost; P|D|1",
    "Demand": "Site|Product|Quantity|Price; D|A|50|10",
}
TRUCKS = BUY | {"Routes": "From|To|Time; P|D|0.4"}


def both(a, b, period=1):
    return {"Demand": f"Site|Product|Period|Quantity|Price; P|A|{period}|{a}|10; P|B|{period}|{b}|20"}


# Periods, sheets, and the reason with its cell and the margin of a unit.
PLANTED = {
    "no intake at all": (
        (1,),
        BUY | wants(5) | {"Delivery_limits": "Site|Max; P|0"},
        ("market", "Delivery limits!B2", None),
    ),
    "batches of nothing": (
        (1, 1),
        wants(5, period=2)
        | {
            "Lines": "Line|Site|Kind; L|P|batch",
            "Tasks": "Task|Line|Duration|Max; T|L|1|0",
            "Task_materials": "Task|Product|Out; T|A|1",
        },
        ("line", "Tasks!D2", None),
    ),
    "line": ((1,), LINE | wants(12), ("line", "Lines!A2", 8)),
    "downtime": ((10,), LINE | wants(85) | {"Downtime": "Line|Time; L|4"}, ("line", "Downtime!B2", 8)),
    "line stopped": ((10,), LINE | wants(5) | {"Downtime": "Line|Time; L|10"}, ("line", "Downtime!B2", None)),
    "line taken by a dearer product": ((1,), LINE | TWO | both(5, 10), ("line", "Lines!A2", 8)),
    "the better of two full lines": (
        (1,),
        wants(25) | {"Lines": "Line|Site; K|P; L|P", "Production": "Line|Product|Rate|Unit cost; K|A|10|7; L|A|10|2"},
        ("line", "Lines!A3", 8),
    ),
    "overtime": ((1,), LINE | wants(20) | {"Overtime": "Line|Max|Cost; L|0.5|10"}, ("line", "Overtime!B2", 7)),
    "output": (
        (1,),
        LINE | wants(9) | {"Production": "Line|Product|Rate|Max; L|A|10|6"},
        ("line", "Production!D2", 10),
    ),
    "routing": (
        (10,),
        wants(8) | {"Lines": "Line|Site; K|P; L|P", "Routings": "Product|Line|Time; A|K|1; A|L|2"},
        ("line", "Lines!A3", 10),
    ),
    "campaign": (
        (1,),
        LINE | wants(12) | {"Lines": "Line|Site|Kind|Slices; L|P|campaign|2"},
        ("line", "Lines!A2", 8),
    ),
    "time scale": (
        (2,),
        LINE
        | wants(30)
        | {"Lines": "Line|Site|Time scale; L|P|T", "Time_scales": "Time scale|Step; T|1", "Stock": "Site|Product; P|A"},
        ("line", "Lines!A2", 8),
    ),
    "calendar": (
        (2,),
        LINE | wants(15) | {"Lines": "Line|Site|Calendar; L|P|Day", "Calendars": "Calendar|From|To; Day|0|1"},
        ("line", "Lines!A2", 8),
    ),
    "tank": (
        (1, 1),
        EARLY | wants(120, period=2) | {"Storage": "Site|Store|Product|Capacity; P|T|B|5; P|U|A|85"},
        ("storage", "Storage!D3", 8),
    ),
    "shared store": (
        (1, 1),
        EARLY | both(50, 40, 2) | {"Storage": "Site|Store|Product|Capacity|Kind; P|T|A|100|shared; P|T|B|50|shared"},
        ("storage", "Storage!D2", 8),
    ),
    "tank taken": (
        (1, 1),
        EARLY | both(5, 5, 2) | {"Storage": "Site|Store|Product|Capacity; P|T|B|50; P|T|A|50"},
        ("storage", "Storage!B3", 8),
    ),
    "stock maximum": (
        (1, 1),
        EARLY | wants(9, period=2) | {"Stock": "Site|Product|Max; P|A|4"},
        ("storage", "Stock!C2", 8),
    ),
    "safety stock": ((1,), wants(9) | {"Stock": "Site|Product|Initial|Min; P|A|10|4"}, ("stock", "Stock!D2", 10)),
    "opening stock": ((1,), wants(9) | {"Stock": "Site|Product|Initial; P|A|4"}, ("stock", "Stock!C2", None)),
    "supply": (
        (1,),
        LINE | wants(8) | {"Recipes": "Product|Input|Quantity; A|B|2", "Supply": "Site|Product|Max|Unit cost; P|B|9|1"},
        ("supply", "Supply!C2", 6),
    ),
    "supply of a substitute": (
        (1,),
        wants(8)
        | {
            "Supply": "Site|Product|Max|Unit cost; P|B|6|1",
            "Substitutes": "Product|Substitute|Quantity|Penalty; A|B|2|3",
        },
        ("supply", "Supply!C2", 5),
    ),
    "no supply": ((1,), wants(8) | {"Supply": "Site|Product|Max; P|A|0"}, ("supply", "Supply!C2", None)),
    "supply later": ((1, 1), wants(8) | {"Supply": "Site|Product|Period; P|A|2"}, ("supply", "Supply!C2", None)),
    "lead time": ((1, 1), wants(8) | {"Supply": "Site|Product|Lead time; P|A|1"}, ("supply", "Supply!C2", None)),
    "least order": ((1,), wants(8) | {"Supply": "Site|Product|Min order; P|A|20"}, ("supply", "Supply!C2", 10)),
    "lane": ((1,), BUY | wants(9, "D") | {"Lanes": "From|To|Max|Unit cost; P|D|7|1"}, ("lane", "Lanes!C2", 7)),
    "lane time": ((2, 2), BUY | wants(9, "D") | {"Lanes": "From|To|Time; P|D|2"}, ("lane", "Lanes!C2", None)),
    "lane minimum": ((1,), BUY | wants(9, "D") | {"Lanes": "From|To|Min; P|D|20"}, ("lane", "Lanes!C2", None)),
    "lane minimum above what there is": (
        (1,),
        wants(30, "D") | {"Supply": "Site|Product|Max; P|A|9; Q|A|20", "Lanes": "From|To|Min; P|D|10; Q|D|"},
        ("supply", "Supply!C3", 10),
    ),
    "vehicles": (
        (1,),
        TRUCKS | wants(15, "D") | {"Fleets": "Fleet|Base|Count|Capacity; T|P|1|10"},
        ("lane", "Fleets!C2", 8),
    ),
    "origins": (
        (1,),
        BUY | wants(9) | {"Sites": "Site; P; Q", "Customers": "Customer|Origins; C|Q"},
        ("origin", "Customers!B2", None),
    ),
    "single origin": (
        (1,),
        wants(9)
        | {
            "Sites": "Site; P; Q; R",
            "Supply": "Site|Product|Origin|Max|Supplier|Unit cost; P|A|Q|6|q|2; P|A|R|5|r|2",
            "Customers": "Customer|Single origin; C|yes",
        },
        ("origin", "Customers!B2", 8),
    ),
    "intake": ((1,), BUY | wants(9) | {"Delivery_limits": "Site|Max; P|5"}, ("market", "Delivery limits!B2", 8)),
    "cash": (
        (1,),
        BUY | wants(9) | {"Settings": "Setting|Value; Opening cash|10", "Customers": "Customer|Payment terms; C|5"},
        ("cash", "Settings!B2", 8),
    ),
    "credit": (
        (1, 1),
        BUY
        | wants(9)
        | {"Customers": "Customer|Payment terms; C|1", "Loans": "Loan|Term|Rate|Rate per|Limit; Bank|1|0.1|term|10"},
        ("cash", "Loans!E2", 7.8),
    ),
    "price": ((1,), LINE | wants(5, price=1.5), ("does not pay", "Demand!E2", -0.5)),
    "price and no time": (
        (1,),
        LINE | TWO | {"Demand": "Site|Product|Period|Quantity|Price; P|A|1|5|1; P|B|1|10|20"},
        ("does not pay", "Demand!E2", -1),
    ),
    "shortage cost": (
        (1,),
        LINE
        | {
            "Settings": "Setting|Value; Objective|cost",
            "Demand": "Site|Product|Period|Quantity|Shortage cost; P|A|1|5|1",
        },
        ("does not pay", "Demand!E2", -1),
    ),
    "set-up cost": ((1,), LINE | wants(5) | {"Modes": "Line|Mode|Setup cost; L|A|50"}, ("does not pay", "Modes!C2", 8)),
    "site cost": ((1,), BUY | wants(5) | {"Sites": "Site|Fixed cost; P|50"}, ("does not pay", "Sites!B2", 8)),
    "trip cost": (
        (1,),
        TRUCKS | wants(11, "D") | {"Fleets": "Fleet|Base|Count|Capacity|Trip cost; T|P|2|10|9"},
        ("does not pay", "Fleets!E2", 8),
    ),
    "never set up": (
        (1,),
        LINE | TWO | both(5, 5) | {"Modes": "Line|Mode|Setup time; L|A|0.6"},
        ("set-up", "Modes!C2", 8),
    ),
    "changeover": (
        (1,),
        TWO
        | both(5, 5)
        | {"Lines": "Line|Site|Kind; L|P|campaign", "Changeovers": "Line|From|To|Time; L|A|B|0.6; L|B|A|0.6"},
        ("set-up", "Changeovers!D3", 8),
    ),
    "changeover cap": (
        (1,),
        TWO | both(2, 2) | {"Lines": "Line|Site|Max changeovers; L|P|1"},
        ("line", "Lines!C2", 8),
    ),
    "batch size": (
        (1,),
        LINE | wants(7) | {"Production": "Line|Product|Rate|Batch size; L|A|10|4"},
        ("line", "Production!D2", 10),
    ),
    "no time for another batch": (
        (1,),
        LINE | wants(30) | {"Production": "Line|Product|Rate|Batch size; L|A|25|10"},
        ("line", "Production!D2", 10),
    ),
    "no time for another slice multiple": (
        (1,),
        wants(30)
        | {"Lines": "Line|Site|Kind; L|P|campaign", "Production": "Line|Product|Rate|Slice multiple; L|A|25|10"},
        ("line", "Production!D2", 10),
    ),
    "no time for another batch of a run": (
        (1,),
        LINE
        | {
            "Settings": "Setting|Value; Planner|events",
            "Production": "Line|Product|Rate|Batch size; L|A|25|10",
            "Demand": "Site|Product|Quantity|Price; P|A|30|10",
        },
        ("line", "Production!D2", 10),
    ),
    "supply used up in full orders": (
        (1,),
        wants(30) | {"Supply": "Site|Product|Unit cost|Max|Max order|Order cost; P|A|1|20|10|1"},
        ("supply", "Supply!D2", 9),
    ),
    "batch line": (
        (1, 1),
        wants(15, period=2)
        | {
            "Lines": "Line|Site|Kind; L|P|batch",
            "Tasks": "Task|Line|Duration|Max; Cook|L|2|10",
            "Task_materials": "Task|Product|Out|Ready after; Cook|A|1|1",
        },
        ("line", "Lines!A2", 10),
    ),
    "lock": (
        (1,),
        LINE | wants(9) | {"Locks": "Lock|Line|Product|Period|Max; production|L|A|1|4"},
        ("lock", "Locks!E2", None),
    ),
    "no route": ((1,), BUY | wants(9, "D"), ("no route", "Demand!B2", None)),
    "late": (
        (1, 1),
        LINE | wants(12) | {"Stock": "Site|Product|Backlog cost; P|A|3"},
        ("line", "Lines!A2", 3),
    ),
    "late is cheaper": (
        (1, 1),
        wants(5)
        | {"Supply": "Site|Product|Period|Unit cost; P|A|1|6; P|A|2|2", "Stock": "Site|Product|Backlog cost; P|A|3"},
        ("does not pay", "Demand!E2", -1),
    ),
    "volume": ((1,), LINE | wants(12) | {"Settings": "Setting|Value; Objective|volume"}, ("line", "Lines!A2", None)),
    "events output": (
        (10,),
        EVENTS | {"Production": "Line|Product|Rate|Unit cost|Max; L|A|10|2|30"},
        ("line", "Production!E2", 7),
    ),
    "events rate": ((4,), EVENTS, ("line", "Production!C2", 7)),
    "events window": ((10,), EVENTS | {"Sites": "Site|Latest; P; D|4"}, ("time", "Sites!B3", 7)),
    "events lane": ((10,), EVENTS | {"Lanes": "From|To|Max; P|D|20"}, ("lane", "Lanes!C2", 8)),
    "events site": ((10,), EVENTS | {"Sites": "Site|Fixed cost; P|400; D"}, ("does not pay", "Sites!B2", 7)),
    "rates": (
        (10,),
        {
            "Settings": "Setting|Value; Planner|rates",
            "Lines": "Line|Site; K|P; L|P",
            "Routings": "Product|Line|Time; A|K|0.1; A|L|1",
            "Stock": "Site|Product|Holding cost|Backlog cost; P|A|1|2",
            "Demand": "Site|Product|Period|Quantity; P|A|1|15",
        },
        ("line", "Lines!A3", 10),
    ),
}
