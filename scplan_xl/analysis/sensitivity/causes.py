"""Describes what keeps a plan from one more delivery, in the planner's words, and how a test would remove it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ...data.case import Case
from ...data.limits import CASH, LANE, LINE, ORIGIN, SET_UP, SITE, SUPPLY, TANK
from ...data.rows import Row
from ...features.demand.records import Demand
from ...milp.decisions import Decision
from ...milp.keys import Key
from ...report.numbers import spell
from ...report.words import during, listed
from ..source import CaseSource, CellChange, InputCell, Place
from .valued import ValuedParam


@dataclass(frozen=True)
class Cause:
    kind: str
    says: str  # a clause that states the cause
    place: Place
    lifted: str = ""  # completes "With ..."; empty if there is nothing to test
    changes: tuple[CellChange, ...] = ()
    # The line, site, loan or fleet whose decisions a test frees, around a period or in all.
    owner: str | None = None
    period: int | None = None
    needs: dict[ValuedParam, float] = field(default_factory=dict, compare=False)  # easing for each unit delivered
    tank: Row | None = field(default=None, compare=False)  # a row that a test adds to Storage
    decisive: bool = False  # it leaves goods unused that are there, so it is named before any limit
    subject: str = ""  # names it without its period, so that like causes can be added up


def of_limits(case: Case, needs: dict[ValuedParam, float]) -> Cause:
    """Returns the cause for one binding limit. `needs` has its Param of each period in which it binds."""
    first = next(iter(needs))
    periods = sorted(limit.period for limit in needs if limit.period is not None)
    name = first.named
    if len(periods) > 1:
        name = f"{first.name} {listed([during(case, periods[0]), *(case.calendar.names[at] for at in periods[1:])])}"
    size = f" ({measured(first, first.size)})" if len(needs) == 1 else ""
    state = "must be kept" if first.floor else "are all in use" if first.whole else first.when_tight
    says, lifted = f"the {name}{size} {state}", f"the {first.name} {'lowered' if first.floor else 'raised'}"
    return Cause(first.kind, says, first.place, lifted, needs=needs, decisive=first.whole, subject=first.name)


def period_name(case: Case, period: int | None) -> str | None:
    """Returns None for the events planner, which has no periods."""
    return None if period is None or case.settings.planner == "events" else case.calendar.names[period]


def measured(limit: ValuedParam, amount: float) -> str:
    unit = limit.unit.removesuffix("s") if amount == 1 and limit.is_time else limit.unit
    return f"{spell(amount)} {unit}".rstrip()


def cleared(found: Iterable[InputCell]) -> tuple[CellChange, ...]:
    """Returns the changes that empty these cells. A Time may be required, so it becomes 0."""
    return tuple(cell.to(0.0 if cell.column == "Time" else None) for cell in found)


_SUBJECTS = {
    SET_UP: "set-ups of {}",
    LINE: "lot sizes of {}",
    LANE: "minimums and fixed costs of lanes at {}",
    ORIGIN: "single origins at {}",
    SUPPLY: "order sizes at {}",
    SITE: "the fixed cost of {}",
    TANK: "the fixed cost of stores at {}",
    CASH: "draws of {}",
}


class BlockingDecision(NamedTuple):
    """Describes an integer variable that would have to change for a shortfall to get more."""

    source: CaseSource
    case: Case
    demand: Demand
    quantity: float  # that is short
    decision: Decision
    key: Key

    @property
    def when(self) -> str:
        return "" if self.decision.period is None else f" {during(self.case, self.decision.period)}"

    def cells(self, sheet: str, *columns: str, **names: str | tuple[str, ...] | None) -> list[InputCell]:
        """Finds the cells that hold for the decision's period and are neither blank nor 0."""
        period = None if self.decision.period is None else self.case.calendar.names[self.decision.period]
        found = (self.source.cells(sheet, column, Period=period, **names) for column in columns)
        return [cell for of_column in found for cell in of_column if cell.value]

    def cause(self, kind: str, says: str, lifted: str, cells: list[InputCell], decisive: bool = False) -> Cause | None:
        """Returns a cause that points to the first cell and whose test clears them all, or None without cells."""
        if not cells:
            return None
        _, period, owner, _ = self.decision
        subject, changes = _SUBJECTS.get(kind, "{}").format(owner), cleared(cells)
        return Cause(kind, says, cells[0].place, lifted, changes, owner, period, decisive=decisive, subject=subject)
