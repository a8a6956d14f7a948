"""The cells of stock that can hold a plan back."""

from __future__ import annotations

from ...data.case import Case
from ...data.limits import IN_PERIOD, STOCK, TANK, Limit, Role, To, Valued, alternative, cash_cost
from ...data.rows import Row
from ...milp.params import Param, in_proportion
from .records import StockRule

_ALL_ORIGINS = ("Site", "Product", "Period")
_KEPT = "at most {value} can be kept"

# Stock taken from a minimum must be replaced later, so a high `goods` makes Why short name other limits first.
# fmt: off
MIN = Limit("Stock", "Min", Role.SAFETY_STOCK, To.ZERO, "keeps {value} of {Product} in stock at {Site}" + IN_PERIOD,
            _KEPT, together=_ALL_ORIGINS,
            valued=Valued(STOCK, "safety stock of {Product} at {Site}", goods=lambda row, case: 3.0))
FINAL = Limit("Stock", "Final", Role.SAFETY_STOCK, To.ZERO, "leaves {value} of {Product} at {Site} at the end",
              "at most {value} can be left", together=_ALL_ORIGINS,
              valued=Valued(STOCK, "final stock of {Product} at {Site}", goods=lambda row, case: 3.0))
ORIGIN_MIN = Limit("Stock", "Origin min", Role.SAFETY_STOCK, To.ZERO,
                   "keeps {value} of {Product} from {Origin} at {Site}" + IN_PERIOD, _KEPT)
MAX = Limit("Stock", "Max", Role.ROOM, To.PLENTY, "lets {Site} hold at most {value} of {Product}" + IN_PERIOD,
            together=_ALL_ORIGINS, valued=Valued(TANK, "room for {Product} at {Site}"))

LIMITS = (
    MIN, FINAL, ORIGIN_MIN, MAX,
    Limit("Stock", "Initial", Role.SAFETY_STOCK, To.ZERO, "opens with a backlog of {Product} at {Site} ({value})",
          when=lambda row, _: row["Initial"] < 0, structural=True),
    Limit("Stock", "Initial", Role.GIVEN, To.ZERO, "opens with {value} of {Product} at {Site}",
          "at most {value} can be placed", when=lambda row, _: row["Initial"] > 0, structural=True),
    cash_cost("Stock", "Holding cost", "to hold a unit of {Product} at {Site}" + IN_PERIOD, _ALL_ORIGINS),
    alternative("Stock", "Time scale", To.BLANK, "counts {Product} at {Site} after each step of {value}", _ALL_ORIGINS),
)
# fmt: on


def least_stock(case: Case, rule: StockRule, period: int, least: float) -> Param:
    """Returns the Param for the Min or Final that requires this much closing stock."""
    row = _row_with(rule, period, least, "Min", "Final")
    when = _when(case, rule, period)
    if row.get("Min") != least:
        return Param(FINAL, least, row, period)
    tied = row.get("Final") == least and period == len(rule.rows) - 1
    return Param(MIN, least, row, when, followers=in_proportion([(MIN, row), (FINAL, row)], least) if tied else ())


def most_stock(case: Case, rule: StockRule, period: int, most: float) -> Param:
    """Returns the Param for the Max that caps closing stock at `most`."""
    return Param(MAX, most, _row_with(rule, period, most, "Max"), _when(case, rule, period))


def _when(case: Case, rule: StockRule, period: int) -> int | None:
    """Returns a Param's period, or None if steps span periods that share a row: easing just one would do nothing."""
    spans = rule.scale and not case.calendar.edge_set <= rule.scale.steps.edge_set
    return None if spans and rule.rows[0] is rule.rows[-1] else period


def _row_with(rule: StockRule, period: int, value: float, *columns: str) -> Row:
    """Finds the row that holds a limit. A step that spans periods may take it from an earlier period."""
    for row in rule.rows[period::-1]:
        if value in map(row.get, columns):
            return row
    return rule.rows[period]
