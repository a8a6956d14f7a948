"""Declares that a column can hold a plan back, how to ease it, and how to word that for a planner."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum, IntEnum, auto
from typing import NamedTuple

from .case import Case
from .names import as_name
from .rows import Row
from .schema.declare import Column
from .schema.settings import SETTINGS
from .schema.sheets import SHEETS

IN_PERIOD = "[ in period {Period}]"

# The reasons that Why short and Bottlenecks give.
LINE, SET_UP, TANK, SUPPLY, LANE, CASH = "Line", "Set-up", "Storage", "Supply", "Lane", "Cash"
ORIGIN, STOCK, TIME, MARKET, SITE = "Origin", "Stock", "Time", "Market", "Site"


class Role(IntEnum):
    """Says how a limit acts. Where several cells stand in for each other, Why no plan names the earliest role."""

    # Requirements, which force a plan to do something.
    LOCK = auto()
    DEMAND = auto()
    SAFETY_STOCK = auto()
    COMMITMENT = auto()
    # Goods that must go somewhere. Taking them away can also harm, so they are tried after the requirements.
    GIVEN = auto()
    # Restrictions, which keep a plan from doing something.
    POLICY = auto()
    FLOW = auto()
    CAPACITY = auto()
    ROOM = auto()
    LOT_SIZE = auto()
    DELAY = auto()
    SCHEDULE = auto()
    CREDIT = auto()
    # Costs and recipes. They are seldom a planner's to change, but may be mistyped, so they are named last.
    COEFFICIENT = auto()
    # Cells that can harm or make the input invalid when they are eased. Each is tried by itself, as one more way out.
    ALTERNATIVE = auto()

    @property
    def is_requirement(self) -> bool:
        return self < Role.GIVEN


class To(Enum):
    """Says how far a cell can be eased."""

    ZERO = auto()
    LITTLE = auto()  # where 0 is not allowed
    HALF = auto()  # where less makes the model larger
    PLENTY = auto()
    DOUBLE = auto()  # where more does; Slices are doubled in small cases only
    BLANK = auto()  # all or nothing


class Valued(NamedTuple):
    """Lists a limit in Bottlenecks, with what one more unit of it is worth."""

    kind: str
    name: str  # a template, such as "time on {Line}"
    when_tight: str = "is used up"
    linear: bool = True  # it moves only right-hand sides, and coefficients of integer variables
    # Roughly how many goods a unit of it lets through. Why short names the limits that let most through.
    goods: Callable[[Row, Case], float] = lambda row, case: 1.0
    least_scale: Callable[[Case], float] = lambda case: 0.0  # what a step is measured against, if its value is less


@dataclass(frozen=True, eq=False)
class Limit:
    """Declares a column or setting that can make a plan impossible. Each feature lists its own.

    In the templates, {value} is the cell's value with its unit, other names are cells of its row, and a part in
    square brackets is left out when its cell is blank.
    """

    sheet: str
    column: str  # on Settings, the setting
    role: Role
    to: To | str | bool  # or the word that replaces the cell
    says: str  # what the cell does
    most: str = ""  # what the least change shows, with {value} the new value
    when: Callable[[Row, Case], bool] = lambda row, case: True
    together: tuple[str, ...] = ()  # rows alike in these columns must agree, so they move as one
    drags: str = ""  # a column that may not be above this one
    blank: float | bool | None = None  # the value of a blank cell, if that holds a plan back too
    valued: Valued | None = None
    structural: bool = False  # it is the Param of no constraint, so only a new model shows what easing it does

    @property
    def declared(self) -> Column:
        return SETTINGS[self.column] if self.sheet == "Settings" else SHEETS[self.sheet].by_name[self.column]

    @property
    def direction(self) -> int:
        """Is 1 if a higher value eases it, and -1 if a lower one does."""
        return 1 if self.to in (To.PLENTY, To.DOUBLE) else -1


def with_cash(row: Row, case: Case) -> bool:
    return case.cash is not None


def cash_cost(sheet: str, column: str, what: str, together: tuple[str, ...] = (), to: To = To.ZERO) -> Limit:
    """Declares a cost, which can make a plan impossible only where cash is planned. `what` follows its amount."""
    says = f"costs {{value}} {what}"
    return Limit(sheet, column, Role.COEFFICIENT, to, says, when=with_cash, together=together, structural=True)


def alternative(sheet: str, column: str, to: To | str, says: str, together: tuple[str, ...] = ()) -> Limit:
    return Limit(sheet, column, Role.ALTERNATIVE, to, says, together=together, structural=True)


def fixed_cost(sheet: str, what: str, together: tuple[str, ...] = ()) -> Limit:
    """Declares a Fixed cost that is paid in the first period, before a plan has earned anything."""
    says, most = f"is a payment of {{value}} for {what}", "at most {value} can be paid"
    return Limit(sheet, "Fixed cost", Role.COMMITMENT, To.ZERO, says, most, with_cash, together, structural=True)


def filled_in(template: str, names: Mapping[str, object]) -> str:
    """Fills a template in one pass, so that braces and brackets in users' names stay as they are."""

    def fill(match: re.Match[str]) -> str:
        before, name, after = match.group(1, 2, 3) if match[2] else ("", match[4], "")
        return f"{before}{as_name(names[name])}{after}" if name in names else ""

    return re.sub(r"\[([^{]*)\{([^}]+)\}([^]]*)\]|\{([^}]+)\}", fill, template)


def unit_label(case: Case, unit: str, product: str | None) -> str:
    """Spells a unit of the schema, such as "quantity per time", in the workbook's own labels."""
    if product is None:
        labels = {record.unit for record in case.products.values()}
        quantity = "".join(labels) if len(labels) == 1 else ""
    else:
        quantity = case.products[product].unit
    time = case.calendar.unit
    return {
        "quantity": quantity,
        "quantity per time": f"{quantity} per {time}".lstrip(),
        "time": f"{time}s",
        "time per unit": f"{time}s",
        "money": case.settings.currency,
    }.get(unit, "")
