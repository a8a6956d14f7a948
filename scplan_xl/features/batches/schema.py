"""Declares the sheets Tasks and Task materials."""

from __future__ import annotations

from ...data.schema.columns import LINE, PRODUCT, key, number
from ...data.schema.declare import Sheet

# fmt: off
SHEETS = (
    Sheet("Tasks", "The batches that a batch line can run.", (
        key("Task", "Its name. Give it a row for each line that can run it."),
        LINE,
        number("Duration", "time", "How long a batch holds the line, whatever its size.", required=True, above=True),
        number("Min", "quantity", "The smallest batch."),
        number("Max", "quantity", "The largest batch.", required=True),
        number("Fixed cost", "money", "Paid for each batch."),
        number("Unit cost", "money per unit", "Paid on the size of the batch, without its inputs."),
    )),
    Sheet("Task materials", "What a batch takes and yields.", (
        key("Task", "A task from Tasks.", "Tasks"),
        PRODUCT,
        number("In", "quantity per unit", "Taken at the start, per unit of batch size."),
        number("Out", "quantity per unit", "Yielded, per unit of batch size."),
        number("Ready after", "time", "When the output lands, counted from the start of the batch.",
               "the task's Duration", key=True),
    )),
)
# fmt: on
