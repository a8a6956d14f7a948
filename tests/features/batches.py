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
        Supply="Site|Product|Max; P|B|10",
        Task_materials="Task|Product|In|Out; T|A||1; T|B|2->1|",
    ),
    change(BATCH, need(8, period=2), Task_materials="Task|Product|Out; T|A|0.5->1"),
    change(BATCH, need(8), Task_materials="Task|Product|Out|Ready after; T|A|1|1->0.5"),
]
