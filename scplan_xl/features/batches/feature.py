"""The record of the feature `batches`."""

from ..record import Causes, Feature, Obstacle, Pages, Phase
from .big_m import contribute
from .check import RULE_SET
from .explain import no_batch, task_too_long
from .limits import LIMITS
from .model.lines import add_batch_lines
from .model.plant import describe_batch_plant
from .report import batch_plan
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={"Tasks": "Task, Line", "Task materials": "Task, Product, Out"},
    model=[(Phase.FLOWS, add_batch_lines), (Phase.CLOSING, describe_batch_plant)],
    big_m=contribute,
    check=[RULE_SET],
    report=Pages(sheets={20: batch_plan}),
    roll=None,
    explain=Causes(flows=["batch_size"], decisions={"batches": Obstacle(90, no_batch)}, of_goods={50: task_too_long}),
)
