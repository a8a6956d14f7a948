"""The text of docs/workbook.md."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from scplan_xl.data.schema.declare import Column
from scplan_xl.data.schema.settings import FORMAT_VERSION, SETTINGS
from scplan_xl.data.schema.sheets import SHEETS

_INTRODUCTION = f"""\
# Workbook reference

<!-- Generated from the features' schemas by `python -m tools.generate`. -->

This is format version {FORMAT_VERSION}. [The rules of the planner](periods.md) say how the values work together.

- Each sheet holds one table. Only Periods is needed; any other sheet, and any column not in bold, may be missing.
  Your own sheets and columns are left alone, with a warning if their name is close to one of ours.
- The table may start below a title, with its columns in any order. Letter case and spacing in names do not matter.
  [How cells are read](reading.md) covers totals, merged cells, units in headers, numbers as text and CSV files.
- If Products, Sites or Customers has no rows, the names used elsewhere make the list. A customer missing from a
  filled Customers sheet has no special rules and gets a warning, unless it looks like a slip for a listed name.
- Every duration, rate and holding cost is in the Time unit. Quantities are in each product's own Unit.
- The key columns tell one row from another. Two rows with one key and different values are an error.
- Demand may also be wide: leave out Period and Quantity, and head one column of quantities with each period's name.
  The row's other cells, Min and Price included, then apply to each period that has a quantity.
  So may any other sheet with a Period and one number in bold, such as Cash flows or Downtime.
"""


def reference() -> str:
    parts = [_INTRODUCTION]
    for sheet in SHEETS.values():
        if sheet.name == "Settings":
            lead, rows = "One row for each setting, under the headers Setting and Value.", tuple(SETTINGS.values())
        else:
            lead, rows = f"Key: {', '.join(sheet.key)}." if sheet.key else "", sheet.columns
        table = "\n".join(_table("Setting" if sheet.name == "Settings" else "Column", rows))
        parts.append(f"## {sheet.name}\n\n{f'{sheet.help} {lead}'.strip()}\n\n{table}\n")
    return "\n".join(parts)


def _table(first: str, columns: Iterable[Column]) -> Iterator[str]:
    yield f"| {first} | Takes | Blank means | Meaning |\n|---|---|---|---|"
    for column in columns:
        name = f"**{column.name}**" if column.required else column.name
        takes = column.allowed + (f" ({column.unit})" if column.unit else "")
        yield f"| {name} | {takes} | {column.blank} | {column.meaning} |"
