"""Vehicles, their routes and their loads."""

from .support import BUY_BOTH, NO_CASH, TRUCK, change, need

LOAD = TRUCK | need(8, "D")
MIXED_LOAD = TRUCK | BUY_BOTH | {"Demand": "Site|Product|Quantity|Min; D|A|4|4; D|B|4|4"}
BY_DISTANCE = {"Fleets": "Fleet|Base|Capacity|Speed; F|P|10|10", "Routes": "From|To|Distance; P|D|40"}
SHORT_SHIFTS = {"Calendars": "Calendar|From|To|Every; Days|0|3|5"}
# Q is so far off that a vehicle which starts there is too late.
FAR_SITE = {"Routes": "From|To|Time; P|D|4; Q|P|7"}

LIMITS = [
    change(LOAD, NO_CASH, Lanes="From|To; P|D", Fleets="Fleet|Kind|Base|Capacity|Fixed cost; F|own->contracted|P|10|5"),
    change(LOAD, FAR_SITE, Fleets="Fleet|Base|Capacity; F|Q->P|10"),
    change(TRUCK, need(15, "D"), Fleets="Fleet|Base|Capacity|Count; F|P|10|1->2"),
    change(LOAD, Fleets="Fleet|Base|Capacity; F|P|5->8"),
    change(LOAD, Fleets="Fleet|Base|Capacity|Min fill; F|P|10|0.9->0.8"),
    change(LOAD, BY_DISTANCE, Fleets="Fleet|Base|Capacity|Speed; F|P|10|5->10"),
    change(LOAD, Fleets="Fleet|Base|Capacity|Loading time; F|P|10|3->1"),
    change(LOAD, NO_CASH, Fleets="Fleet|Base|Capacity|Fixed cost; F|P|10|5->0"),
    change(LOAD, NO_CASH, Fleets="Fleet|Base|Capacity|Trip cost; F|P|10|5->0"),
    change(LOAD, NO_CASH, Fleets="Fleet|Base|Capacity|Time cost; F|P|10|5->0"),
    change(LOAD, NO_CASH, BY_DISTANCE, Fleets="Fleet|Base|Capacity|Speed|Distance cost; F|P|10|10|1->0"),
    change(LOAD, Routes="From|To|Time; P|D|6", Fleets="Fleet|Base|Capacity|Return; F|P|10|end->free"),
    change(LOAD, SHORT_SHIFTS, Fleets="Fleet|Base|Capacity|Calendar; F|P|10|Days->"),
    change(LOAD, Time_scales="Time scale|Step; Slow|7", Fleets="Fleet|Base|Capacity|Time scale; F|P|10|Slow->"),
    change(LOAD, Routes="From|To|Time; P|D|6->4"),
    change(LOAD, BY_DISTANCE, Routes="From|To|Distance; P|D|60->40"),
    change(LOAD, NO_CASH, Routes="From|To|Time|Trip cost; P|D|4|5->0"),
    change(LOAD, NO_CASH, Routes="From|To|Time|Unit cost; P|D|4|1->0"),
    change(LOAD, Routes="From|To|Time|Way back; P|D|4|none->empty"),
    change(LOAD, SHORT_SHIFTS, Routes="From|To|Time|Calendar; P|D|4|Days->"),
    change(LOAD, Fleets="Fleet|Base|Capacity; F|P|10; G|P|5", Routes="From|To|Time|Fleet; P|D|4|G->"),
    change(LOAD, Fleets="Fleet|Base; F|P", Compartments="Fleet|Capacity; F|5->8"),
    change(MIXED_LOAD, Compartments="Fleet|Kind; F|tank->shared"),
    change(MIXED_LOAD, Products="Product; A; B; X", Incompatible="Product|With; A|B->X"),
    change(LOAD, FAR_SITE, Vehicles="Vehicle|Fleet|Site; Van|F|Q->P"),
    change(LOAD, Vehicles="Vehicle|Fleet|Free from; Van|F|3->1"),
]

MARKET = TRUCK | BUY_BOTH | {"Demand": "Site|Product|Quantity|Price; D|A|6|10; D|B|50|7; E|A|50|5"}
TWO_FLEETS = MARKET | {"Fleets": "Fleet|Base|Capacity; F|P|10; G|P|20"}
FITTED = MARKET | {"Fleets": "Fleet|Base; F|P"}

EFFECTS = [
    change(MARKET, Fleets="Fleet|Base|Capacity; F->G|P|10; G->F|P|20", Routes="From|To|Time|Fleet; P|D|4|F"),
    change(MARKET, Routes="From|To|Time; P->E|D|4"),
    change(MARKET, Routes="From|To|Time; P|D->E|4"),
    change(TWO_FLEETS, Compartments="Fleet|Product; F->G|A"),
    change(FITTED, Compartments="Fleet|Configuration|Compartment|Capacity; F|One|Front|4; F|One->Two|Back|8"),
    change(FITTED, Compartments="Fleet|Compartment|Product|Capacity; F|Front|A|4; F|Front->Back|B|8"),
    change(MARKET, Compartments="Fleet|Product; F|A->B"),
    change(MARKET, Products="Product; A; B; X", Incompatible="Product|With; A->X|B"),
    change(TWO_FLEETS, Routes="From|To|Time|Fleet; P|D|4|F", Incompatible="Product|With|Fleet; A|B|F->G"),
    change(MARKET, Vehicles="Vehicle|Fleet; Van->Lorry|F"),
    change(TWO_FLEETS, Vehicles="Vehicle|Fleet|Free from; Van|F->G|9"),
]
