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
