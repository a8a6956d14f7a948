"""Presents a diagnosis in the planner's words, as problems and as a sheet."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...problems import Problem
from ...report import look
from ...report.layout import NO_PLAN, Sheet
from ...report.summary.page import Head
from ...report.words import count, listed, sentences
from ..response import with_banner
from .diagnosis import Conflict, Diagnosis
from .least_change import WayOut
from .relaxable import RelaxableCell

_MOST_CELLS = 25  # of one conflict or way out, in a message; the sheet has them all
_MOST_UNFILTERED = 12  # the most cells shown of a list that there was no time to filter


@dataclass(frozen=True)
class Explanation:
    message: str
    problems: tuple[Problem, ...]  # one for each cell in conflict or to be changed
    ways: list[str]  # a sentence for each way out, the least first
    sheet: Sheet
    details: dict[str, object]

    def advice(self, general: list[tuple[str, str]]) -> list[tuple[str, str]]:
        """Returns the ways out, followed by the general advice that concerns their sheets."""
        sheets = {problem.sheet for problem in self.problems}
        kept = [(where, what) for where, what in general if not self.ways or sheets & set(where.split(", "))]
        return [*((f"Way {number}", way) for number, way in enumerate(self.ways, 1)), *kept]


def explanation(found: Diagnosis, stopped: bool) -> Explanation:
    conflicts = [cells for conflict in found.conflicts if (cells := _shown(conflict))]
    ways = [_way(way) for way in found.ways]
    further = [cells[0].label for cells in conflicts[1:]]
    message = sentences(
        _lead(conflicts[0], found) if conflicts else "",
        f"Apart from that, there is a conflict at {listed(further)}." if further else "",
        f"The least change found that gives a plan: {ways[0]}" if ways else "",
        _caveat(found, stopped),
    )
    cells = [*(cell for cells in conflicts for cell in cells), *(cell for way in found.ways for cell in way.relaxed)]
    problems = tuple(Problem(*cell.place, _about(cell, found)) for cell in dict.fromkeys(cells))
    details: dict[str, object] = {
        "conflicts": [[_where(cell) for cell in cells] for cells in conflicts],
        "changes": [
            {"least": way.least, "cells": [_where(cell) | {"new": new} for cell, new in way.relaxed.items()]}
            for way in found.ways
        ],
    }
    return Explanation(message, problems, ways, _sheet(message, conflicts, found), details)


def _where(cell: RelaxableCell) -> dict[str, object]:
    return {**cell.place._asdict(), "column": cell.limit.column, "value": cell.value}


def _shown(conflict: Conflict) -> list[RelaxableCell]:
    lists = conflict.cells, conflict.needs
    return next((cells for cells in lists if conflict.irreducible or len(cells) <= _MOST_UNFILTERED), [])


def _says(cell: RelaxableCell) -> str:
    return cell.words(cell.limit.says, cell.value)


def _alone(cell: RelaxableCell, ways: list[WayOut]) -> WayOut | None:
    return next((way for way in ways if list(way.relaxed) == [cell]), None)


def _claim(cell: RelaxableCell, found: Diagnosis) -> str:
    way = _alone(cell, found.ways)
    proven = (conflict.most for conflict in found.conflicts if conflict.needs == [cell])
    value = way.relaxed[cell] if way and way.least else next(proven, None)
    most = "" if value is None else cell.words(cell.limit.most, value)
    return f"{_says(cell)}; {most}." if most else f"{_says(cell)}."


def _lead(cells: list[RelaxableCell], found: Diagnosis) -> str:
    first, *others = cells
    clash = f"It conflicts with {listed([cell.label for cell in others], 5)}." if others else ""
    return sentences(f"{first.label} {_claim(first, found)}", clash)


def _about(cell: RelaxableCell, found: Diagnosis) -> str:
    way = _alone(cell, found.ways) or next((way for way in found.ways if cell in way.relaxed), None)
    if way is None:
        remedy = "Easing it is not known to be enough by itself."
    else:
        others = [other.label for other in way.relaxed if other is not cell]
        also = f", and change {listed(others)} too" if others else ""
        remedy = f"For a plan, {_step(cell, way.relaxed[cell], 'it')}{also}."
    return f"{cell.limit.column} {_claim(cell, found)} {remedy}"


def _step(cell: RelaxableCell, new: object, name: str) -> str:
    if new is None:
        return f"clear {name}"
    if not isinstance(new, float):
        return f"set {name} to {cell.spelled(new)}"
    return f"{'raise' if new > cell.value else 'lower'} {name} from {cell.value:,.12g} to {cell.spelled(new)}"


def _way(way: WayOut) -> str:
    steps = [_step(cell, new, cell.label) for cell, new in way.relaxed.items()]
    return f"{listed(steps, _MOST_CELLS)}.{'' if way.least else ' A smaller change may do.'}"


def _caveat(found: Diagnosis, stopped: bool) -> str:
    if found.complete:
        if found.ways:
            return ""
        if any(conflict.cells for conflict in found.conflicts):
            return "No change to these cells could be shown to give a plan."
        return "Easing every minimum and limit does not give a plan, so look for a missing row or a wrong name."
    if not found.ways:
        missing = "a change that gives a plan was found"
    elif all(conflict.irreducible for conflict in found.conflicts):
        missing = "every way out was tried"
    else:
        missing = "the cells in conflict were narrowed down"
    if stopped:
        return f"You stopped the search before {missing}."
    return f"Time ran out before {missing}; a longer Time limit tells more."


def _sheet(message: str, conflicts: list[list[RelaxableCell]], found: Diagnosis) -> Sheet:
    page = with_banner("Why no plan", message, look.PALE_RED)
    for number, cells in enumerate(conflicts, 1):
        note = "No plan can keep all of these" if len(cells) > 1 else "No plan can keep this"
        title = f"Conflict {number}" if len(conflicts) > 1 else "Cells in conflict"
        page.section(title, f"{note}, even with the other minimums eased. Click a cell to go to it.")
        rows = [[cell.place.link, cell.limit.column, f"It {_claim(cell, found)}"] for cell in cells]
        page.table([Head("Cell"), Head("Column", span=2), Head("What it does", span=8)], rows)
    if ways := found.ways:
        note = "Each of these is enough by itself: a plan was found with it and passed the separate check."
        page.section(f"{count(len(ways), 'way')} out, the least change first", note)
        heads = [Head("Cell"), Head("Way"), Head("Column", span=2), Head("Now", span=2), Head("Change to", span=2)]
        rows = [
            [cell.place.link, str(number), cell.limit.column, cell.spelled(cell.value), cell.spelled(new), _proof(way)]
            for number, way in enumerate(ways, 1)
            for cell, new in way.relaxed.items()
        ]
        page.table([*heads, Head("Note", span=3)], rows)
    return replace(page.finish(), group=NO_PLAN, tab_colour=look.RED)


def _proof(way: WayOut) -> str:
    together = f"Change all {len(way.relaxed)} cells." if len(way.relaxed) > 1 else ""
    gradual = any(cell.gradual for cell in way.relaxed)
    return sentences(together, "" if not gradual else "Less is not enough." if way.least else "Less may do.")
