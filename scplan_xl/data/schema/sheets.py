"""Collects the features' input sheets, in the order in which a workbook shows them."""

from __future__ import annotations

from importlib import import_module
from importlib.util import find_spec

from ... import features
from .declare import Sheet

# Only the schemas are imported, as reading a workbook needs no model.
_MODULES = (f"{features.__name__}.{name}.schema" for name in features.NAMES)
SHEETS: dict[str, Sheet] = {
    sheet.name: sheet for module in filter(find_spec, _MODULES) for sheet in import_module(module).SHEETS
}
# The sheets that list the names to which other sheets refer.
LISTS = sorted({column.refers for sheet in SHEETS.values() for column in sheet.columns if column.refers})
