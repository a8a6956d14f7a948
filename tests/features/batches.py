"""Tasks of batch lines, and their materials."""

from .support import BATCH, NO_CASH, change, need

LIMITS = [
    change(BATCH, need(15, period=2), Lines="Line|Site|Kind|Units; L|P|batch|1->2", variant="batch line"),
    change(BATCH, need(8, period=2), Tasks="Task|Line|Duration|Max; T|L|2->1|10"),
    change(BATCH, need(5, period=2), Tasks="Task|Line|Duration|Min|Max; T|L|1|8->5|10"),
    change(BATCH, need(15, period=2), Tasks="Task|Line|Duration|Max; T|L|1|10->15"),
    change(BATCH, need(8, period=2), NO_CASH, Tasks="Task|Line|Duration|Max|Fixed cost; T|L|1|10|5->0"),
    change(BATCH, need(8, period=2), NO_CASH, Tasks="Task|Line|Duration|Max|Unit cost; T|L|1|10|1->0"),
    change(
        BATCH,
        need(8, period=2),
        Stock="Site|Product|Initial; P|B|10",
        Task_materials="Task|Product|In|Out; T|A||1; T|B|2->1|",
    ),
    change(BATCH, need(8, period=2), Task_materials="Task|Product|Out; T|A|0.5->1"),
    change(BATCH, need(8), Task_materials="Task|Product|Out|Ready after; T|A|1|1->0.5"),
]

SELL_LATER = {"Demand": "Site|Product|Period|Quantity|Price; P|A|2|50|10; P|B|2|50|7"}
TWO_TASKS = BATCH | SELL_LATER | {"Tasks": "Task|Line|Duration|Max; T|L|1|10; U|L|1|20"}
TWO_TASKS |= {"Task_materials": "Task|Product|Out; T|A|1; U|B|1"}

EFFECTS = [
    change(TWO_TASKS, Tasks="Task|Line|Duration|Max; T->U|L|1|10; U->T|L|1|20"),
    change(
        BATCH,
        SELL_LATER,
        Lines="Line|Site|Kind|Units; L|P|batch|1; M|P|batch|2",
        Tasks="Task|Line|Duration|Max; T|L->M|1|10",
    ),
    change(TWO_TASKS, Task_materials="Task|Product|Out; T->U|A|1; U->T|B|1"),
    change(BATCH, SELL_LATER, Task_materials="Task|Product|Out; T|A->B|1"),
]
