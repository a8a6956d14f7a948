"""The input sheets, in the order a workbook shows them."""

from __future__ import annotations

from . import basics, cycle, finance, fleets, markets, meeting, network, production, receiving, timing

SHEETS = {
    sheet.name: sheet
    for topic in (basics, production, network, fleets, markets, receiving, finance, timing, cycle, meeting)
    for sheet in topic.SHEETS
}
# The sheets that list the names to which other sheets refer.
LISTS = sorted({column.refers for sheet in SHEETS.values() for column in sheet.columns if column.refers})
