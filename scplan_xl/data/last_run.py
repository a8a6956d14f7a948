"""Packs and reads the record of the last run, which a workbook keeps on a hidden sheet. See docs/record.md."""

from __future__ import annotations

import base64
import json
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from ..features.locks.records import Choice
from ..problems import Problem
from .grid import Grid
from .rows import Findings, Row, Tables
from .schema.sheets import SHEETS
from .sheet_names import is_record

VERSION = 1

_ABOUT = "The last plan and its input, packed. Freezing, checking edits and rolling read it. Leave it as it is."
_PER_CELL = 7000  # characters; Excel refuses a block of cells with more than 8,000 in one
_MOST_BYTES = 500 * 2**20
_AGAIN = "Optimize makes a new one."

# A choice's kind and names, with the name of its period in place of the number.
Named = tuple[str | None, ...]


@dataclass(frozen=True)
class LastRun:
    """Holds the last plan and its input by name and not by position, so that it outlives changes to the input."""

    settings: Mapping[str, Any]  # as planned, flags included
    periods: list[str]
    status: str
    objective: float
    bound: float | None
    kpis: Mapping[str, float]
    profit: Mapping[str, float]  # by item
    decisions: Mapping[Named, float]
    plan: Mapping[str, Any]  # packed by plan.stored
    inputs: Tables
    hints: list[list[Any]]  # the values of integer variables by key, for a warm start

    def amounts(self, periods: Mapping[str, int]) -> dict[Choice, float]:
        """Returns the decisions in those periods that still exist, given their numbers by name."""
        return {
            Choice(str(kind), periods[str(period)], *names): amount
            for (kind, period, *names), amount in self.decisions.items()
            if period in periods
        }


def record_cells(run: LastRun) -> list[str | float]:
    """Returns the values of the hidden sheet's column A."""
    content = {
        **vars(run),
        "decisions": {"fields": Choice._fields, "rows": [[*key, amount] for key, amount in run.decisions.items()]},
        "inputs": {name: _packed_rows(rows) for name, rows in run.inputs.items() if rows},
    }
    text = json.dumps(
        content, default=lambda moment: {"date": moment.isoformat()}, separators=(",", ":"), check_circular=False
    )
    packed = base64.b64encode(zlib.compress(text.encode(), 2)).decode()
    return [_ABOUT, VERSION, *(f"#{packed[at : at + _PER_CELL]}" for at in range(0, len(packed), _PER_CELL))]


def read_last_run(grids: Mapping[str, Grid], findings: Findings) -> LastRun | None:
    """Returns the stored run, if any. A damaged one is only a warning, since a plan can be made without it."""
    for title in sorted(filter(is_record, grids), reverse=True):
        cells = [row[0] for _, row in sorted(grids[title].items()) if row]
        if len(cells) < 3 or not isinstance(cells[1], int | float):
            continue
        if cells[1] > VERSION:
            findings.warn(Problem(None, None, f"The last plan was stored by a newer scplan-xl. Upgrade, or {_AGAIN}"))
            continue
        try:
            return _unpacked("".join(str(cell)[1:] for cell in cells[2:]))
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError, zlib.error):
            findings.warn(Problem(None, None, f'The last plan on the hidden sheet "{title}" is damaged. {_AGAIN}'))
    return None


def _packed_rows(rows: list[Row]) -> dict[str, Any]:
    columns = list(dict.fromkeys(column for row in rows for column in row.values))
    return {"fields": columns, "rows": [list(map(row.values.get, columns)) for row in rows]}


def _unpacked(packed: str) -> LastRun:
    def revived(entry: dict[str, Any]) -> object:
        return datetime.fromisoformat(entry["date"]) if entry.keys() == {"date"} else entry

    text = zlib.decompressobj().decompress(base64.b64decode(packed), _MOST_BYTES)
    content = json.loads(text, object_hook=revived)
    content["decisions"] = {
        tuple(row.get(name) for name in Choice._fields): float(amount)
        for *names, amount in content["decisions"]["rows"]
        for row in [dict(zip(content["decisions"]["fields"], names, strict=True))]
    }
    content["inputs"] = {name: list(_rows(name, content["inputs"].get(name))) for name in SHEETS}
    return LastRun(**{name: content[name] for name in LastRun.__dataclass_fields__})


def _rows(sheet: str, packed: Mapping[str, Any] | None) -> Iterator[Row]:
    if packed is None:
        return
    columns = {column: index for index, column in enumerate(packed["fields"])}
    for number, cells in enumerate(packed["rows"], 2):
        pairs = zip(columns, cells, strict=True)
        values = {name: tuple(cell) if isinstance(cell, list) else cell for name, cell in pairs if cell is not None}
        yield Row(sheet, number, values, columns)
