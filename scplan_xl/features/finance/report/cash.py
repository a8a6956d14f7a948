"""Cash plan: a row a period, from opening to closing cash."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Callable, Iterator
from itertools import accumulate

from ....report import look
from ....report.figures.base import Figures
from ....report.figures.financing import FUNDING, TRADING, Treasury
from ....report.layout import Area, Cell, Chart, Series, Sheet, Value
from ....report.listing import HEADER_ROW, Field, Kind, listing
from ....report.numbers import axis_format, excess
from ....report.words import money, money_note, sentences, with_unit

_PAGE_WIDTH = 190.0  # characters that are still easy to read across a printed page
_NOTE_WIDTH = 140.0

_FIELDS = (
    Field("Period"),
    Field("Opening cash", Kind.MONEY, bold=True),
    *(Field(kind, Kind.MONEY, optional=True) for kind in (*TRADING, *FUNDING)),
    Field("Closing cash", Kind.MONEY, bold=True),
    Field("Minimum cash", Kind.MONEY),
    Field("Headroom", Kind.MONEY),
    Field("Debt", Kind.MONEY, optional=True),
    Field("On deposit", Kind.MONEY, optional=True),
)


def cash_plan(figures: Figures) -> Sheet | None:
    case = figures.case
    if case.cash is None:
        return None
    treasury = figures.treasury
    note = sentences(cash_note(treasury), "Cash statement has the same figures laid out for printing.")
    sheet = listing("Cash plan", note, _FIELDS, _rows(treasury), "")
    sheet.frozen_columns = 1
    room = split_for_printing(sheet)
    last_row = HEADER_ROW + len(case.calendar.names)

    def column(header: str) -> Area:
        position = [field.header for field in _FIELDS].index(header)
        return Area(HEADER_ROW + 1, position, last_row, position)

    width = min(960, look.pixels(room) - 12)
    sheet.charts.append(cash_chart(treasury, column, last_row + 2, 1, width, 300))
    return sheet


def split_for_printing(sheet: Sheet) -> float:
    """Spreads a wide sheet over several pages, and returns the width that surely fits beside the first column.

    Every page repeats the first column, where it would show scraps of the title and the note. So they move over.
    """
    first, *others = sheet.widths.values()
    sheet.pages_wide = math.ceil(sum(others) / (_PAGE_WIDTH - first))
    if sheet.pages_wide == 1:
        return sum(others)
    edges = list(accumulate(others))
    span = max(1, bisect_right(edges, 0.9 * min(edges[-1] / sheet.pages_wide, _NOTE_WIDTH)))
    for position, cell in enumerate(sheet.cells):
        if cell.style in (look.TITLE, look.NOTE):
            sheet.cells[position] = Cell(cell.row, 1, cell.value, cell.style, span)
        if cell.style == look.NOTE:
            sheet.heights[cell.row] = look.wrapped_height(str(cell.value), edges[span - 1], look.NOTE.size)
    return edges[span - 1]


def cash_note(treasury: Treasury) -> str:
    case = treasury.case
    return sentences(
        "Money in is positive and money out negative. Headroom is closing cash above the minimum.",
        "Debt is what is borrowed and not yet repaid at the period's end, without interest." if case.loans else "",
        "No cash above the minimum is carried over: a period's surplus is paid out as the next begins."
        if case.settings.cash_carry_over == "no"
        else "",
        paid_later_note(treasury),
        money_note(case),
    )


def paid_later_note(treasury: Treasury) -> str:
    if not (later := treasury.sales_paid_later):
        return ""
    return f"Sales of {money(treasury.case, later)} are paid after the last period: they count in profit, not in cash."


def cash_chart(
    treasury: Treasury, area: Callable[[str], Area], row: int, column: int, width: int, height: int
) -> Chart:
    """Returns the chart of cash and debt by period. `area` finds the cells under a header."""
    series = [Series("Closing cash", area("Closing cash"), look.BLUE)]
    if any(treasury.debt):
        series.append(Series("Debt", area("Debt"), look.AMBER))
    if any(treasury.deposits):
        series.append(Series("On deposit", area("On deposit"), look.GREEN))
    if treasury.cash.minimum:
        series.append(Series("Minimum cash", area("Minimum cash"), look.RED, as_line=True))
    title = with_unit(
        "Cash and debt at period end" if any(treasury.debt) else "Closing cash", treasury.case.settings.currency
    )
    axis = axis_format([*treasury.accounts.closing_cash, *treasury.debt, *treasury.deposits])
    return Chart("column", title, area("Period"), series, row, column, width, height, axis)


def _rows(treasury: Treasury) -> Iterator[list[Value]]:
    book, opening, minimum = treasury.payments, treasury.cash.opening, treasury.cash.minimum
    for period, closing in enumerate(treasury.accounts.closing_cash):
        yield [
            treasury.case.calendar.names[period],
            opening,
            *(book[kind][period] if kind in book else 0.0 for kind in (*TRADING, *FUNDING)),
            closing,
            minimum,
            excess(closing, minimum),
            treasury.debt[period],
            treasury.deposits[period],
        ]
        opening = closing
