"""The worksheet functions. They read the stored plan and never start a solve.

xlwings takes annotations for converters, so arguments are Any. macros/ScplanFunctions.bas gives each its name.
"""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import xlwings as xw

from ..io.live.read import read_book
from ..problems import InvalidInput
from .excel import configure_xlwings
from .problems import HEADERS, problem_rows
from .stored import Missing, StoredPlan

NOT_AVAILABLE = "#N/A"  # the macro turns it into the error
# Otherwise an error cell would arrive as a blank, and give the total in place of an error.
Key = Annotated[Any, {"err_to_str": True}]

configure_xlwings(own_macro=True)


@xw.func  # type: ignore[untyped-decorator]
def kpi(name: Key) -> Any:
    """A key figure of the Summary, such as "profit" or "service level"."""
    return _answer(lambda plan: plan.figure(str(name)))


@xw.func  # type: ignore[untyped-decorator]
def production(product: Key = None, period: Key = None, site: Key = None, line: Key = None) -> Any:
    """The quantity made. What is left out is added up."""
    return _total("Production plan", "Quantity", Product=product, Period=period, Site=site, Line=line)


@xw.func  # type: ignore[untyped-decorator]
def sales(product: Key = None, period: Key = None, site: Key = None, customer: Key = None) -> Any:
    """The quantity delivered against the period's demand, on time or late. What is left out is added up."""
    return _total("Sales", "Delivered", Product=product, Period=period, Site=site, Customer=customer)


@xw.func  # type: ignore[untyped-decorator]
def stock(product: Key = None, period: Key = None, site: Key = None) -> Any:
    """The stock at the end of the period, or of the plan. Products and sites that are left out are added up."""
    return _answer(lambda plan: _closing(plan, "Stock plan", "Closing", period, Product=product, Site=site))


@xw.func  # type: ignore[untyped-decorator]
def cash(period: Key = None) -> Any:
    """The cash at the end of the period, or of the plan."""
    return _answer(lambda plan: _closing(plan, "Cash plan", "Closing cash", period))


@xw.func  # type: ignore[untyped-decorator]
def repayment(loan: Key = None, period: Key = None) -> Any:
    """What is repaid on a loan, with interest: in all, or what falls due in the period."""
    keys = {"Loan": loan, "Due": period}
    # A deposit comes back too, but is no repayment unless it is asked for by name.
    return _answer(
        lambda plan: sum(
            row["Repayment"] or 0.0
            for row in plan.rows("Loan plan", keys)
            if loan is not None or str(row.get("Kind")).casefold() != "deposit"
        )
    )


@xw.func  # type: ignore[untyped-decorator]
def check() -> Any:
    """The errors and warnings of Check data, spilled over four columns."""
    from ..api.application import Application
    from ..api.storage import Storage

    caller = xw.Book.caller()
    try:  # all of Check data but its test for an unbounded profit, which takes a solve
        rows = problem_rows((), Application(Storage(read_book(caller), Path(caller.name))).check(quick=True))
    except InvalidInput as error:
        rows = problem_rows(error.problems, error.warnings)
    rows = rows or [("OK", "", "", "The input has no errors and no warnings.")]
    # Longer text in an array makes older versions of Excel show #VALUE! for all of it.
    return [list(HEADERS), *([text[:255] for text in row] for row in rows)]


FUNCTIONS = {
    "ScplanKpi": kpi,
    "ScplanProduction": production,
    "ScplanSales": sales,
    "ScplanStock": stock,
    "ScplanCash": cash,
    "ScplanRepayment": repayment,
    "ScplanCheck": check,
}


def _answer(look_up: Callable[[StoredPlan], float]) -> float | str:
    try:
        return float(look_up(StoredPlan(xw.Book.caller())))
    except (Missing, KeyError):
        return NOT_AVAILABLE


def _total(title: str, figure: str, **keys: object) -> float | str:
    return _answer(lambda plan: sum(row[figure] or 0.0 for row in plan.rows(title, keys)))


def _closing(plan: StoredPlan, title: str, figure: str, period: object, **keys: object) -> float:
    if period is None:
        period = plan.last_period(title)
    return float(sum(row[figure] or 0.0 for row in plan.rows(title, {**keys, "Period": period})))
