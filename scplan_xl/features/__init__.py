"""A folder for each thing that a planner would name. `record.py` describes what a folder holds."""

# In the order of their sheets in a workbook, which is also the order in which they join a model.
NAMES = (
    "basics",
    "production",
    "campaigns",
    "routings",
    "overtime",
    "recipes",
    "batches",
    "supply",
    "stock",
    "storage",
    "sites",
    "transport",
    "fleets",
    "demand",
    "prices",
    "substitutes",
    "disposal",
    "receiving",
    "finance",
    "calendars",
    "locks",
    "opening",
    "whatif",
)
