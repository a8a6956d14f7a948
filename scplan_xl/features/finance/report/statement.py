"""Cash statement: kinds of payment down and periods across. Every total and balance is a live formula."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from ....data.grid import address
from ....data.plan.accounts import Item
from ....report import look
from ....report.figures.base import Figures
from ....report.figures.financing import FUNDING, TRADING, Treasury
from ....report.layout import Cell, Formula, Sheet, Style, Value
from ....report.moments import money_places
from ....report.numbers import number_format
from ....report.words import sentences
from .cash import cash_note, split_for_printing

_HEADER_ROW = 3
_LABEL_WIDTH = 28.0
_NOTE_WIDTH = 130.0
_SPARE_PLACES = 4  # for sums that balances build on

_PLAIN = Style(rule_below=look.RULE, valign="center")
_SUM = replace(_PLAIN, bold=True, rule_above=look.GREY)
_BALANCE = replace(_SUM, fill=look.PAPER)
_HEADING = Style(bold=True, colour=look.NAVY, valign="bottom")
_SIGNATURE = Style(size=10, colour=look.SLATE, valign="bottom", rule_below=look.SLATE)


def cash_statement(figures: Figures) -> Sheet | None:
    return _Statement(figures.treasury).sheet if figures.case.cash else None


def _cell(row: int, period: int) -> str:
    return address(row + 1, period + 1)


def _so_far(row: int, period: int) -> str:
    return f"SUM(${_cell(row, 0)}:{_cell(row, period)})"


class _Statement:
    def __init__(self, treasury: Treasury) -> None:
        self._treasury = treasury
        self._periods = treasury.case.calendar.periods
        self._last = treasury.case.calendar.last
        figures = [treasury.cash.opening, treasury.cash.minimum, *treasury.accounts.closing_cash, *treasury.debt]
        figures += treasury.deposits
        figures += [amount for amounts in treasury.payments.values() for amount in (*amounts, sum(amounts))]
        self._places = money_places([figure for figure in figures if abs(figure) > 1e-6])
        self._widest = look.text_width(f"-{2 * max(map(abs, figures)):,.{self._places}f}")
        self._rows: dict[str, int] = {}  # by label
        self._row = _HEADER_ROW + 1
        self.sheet = Sheet("Cash statement", frozen_rows=_HEADER_ROW + 1, frozen_columns=1, tab_colour=look.BLUE)
        self._add_cash()
        self._add_outstanding("Debt", Item.LOANS_DRAWN, Item.LOANS_REPAID, "+")
        self._add_outstanding("On deposit", Item.DEPOSITS_PLACED, Item.DEPOSITS_RETURNED, "-")
        self._add_frame()
        split_for_printing(self.sheet)

    def _line(self, label: str, values: Sequence[Value], total: Value, style: Style, indent: int = 0) -> int:
        row = self._rows[label] = self._row
        figure = replace(style, align="right", number_format=number_format(self._places))
        self.sheet.cells.append(Cell(row, 0, label, replace(style, align="left", indent=indent)))
        self.sheet.cells += [Cell(row, period + 1, value, figure) for period, value in enumerate(values)]
        self.sheet.cells.append(Cell(row, self._last + 2, total, replace(figure, bold=True, rule_left=look.GREY)))
        self.sheet.heights[row] = 18
        self._row += 1
        return row

    def _flow(self, label: str, amounts: Sequence[float], texts: Sequence[str] = (), indent: int = 0) -> int:
        """Adds a line whose total is its sum, and returns its row. `texts` are formulas for its own figures."""
        sums = [self._rounded(text, amount, _SPARE_PLACES) for text, amount in zip(texts, amounts, strict=False)]
        values: Sequence[Value] = sums or amounts
        total = self._rounded(_so_far(self._row, self._last), sum(amounts), _SPARE_PLACES)
        return self._line(label, values, total, _SUM if texts else _PLAIN, indent)

    def _rounded(self, text: str, value: float, spare: int = 0) -> Formula:
        """Wraps a formula in ROUND, so that it never shows -0.00. No balance builds on another, so no error grows."""
        places = max(self._places, 2) + spare
        return Formula(f"ROUND({text},{places})", round(value, places) + 0.0)

    def _part(self, title: str, kinds: Sequence[str]) -> tuple[int, list[float]] | None:
        """Adds a part of the statement, if it has payments. Returns the row of its subtotal and the subtotals."""
        payments = {kind: amounts for kind, amounts in self._treasury.payments.items() if kind in kinds}
        if not payments:
            return None
        self.sheet.cells.append(Cell(self._row, 0, title, _HEADING))
        self.sheet.heights[self._row] = 22.5
        self._row += 1
        rows = [self._flow(kind, amounts, indent=1) for kind, amounts in payments.items()]
        sums = [sum(amounts) for amounts in zip(*payments.values(), strict=True)]
        texts = [f"SUM({_cell(rows[0], period)}:{_cell(rows[-1], period)})" for period in self._periods]
        return self._flow(f"Cash from {title.lower()}", sums, texts), sums

    def _add_cash(self) -> None:
        cash, periods = self._treasury.cash, self._periods
        opening_row, self._row = self._row, self._row + 1
        parts = [part for part in (self._part("Operations", TRADING), self._part("Financing", FUNDING)) if part]
        changes = [sum((sums[period] for _, sums in parts), 0.0) for period in periods]
        texts = ["+".join(_cell(row, period) for row, _ in parts) or "0" for period in periods]
        change_row = self._flow("Net change", changes, texts)
        closing = [
            self._rounded(f"${_cell(opening_row, 0)}+{_so_far(change_row, period)}", cash.opening + change)
            for period, change in enumerate(accumulate(changes))
        ]
        at_end = Formula(_cell(self._row, self._last), closing[-1].value)
        closing_row = self._line("Closing cash", closing, at_end, _BALANCE)
        minimum_row = self._line("Minimum cash", [cash.minimum] * len(periods), None, _PLAIN, 1)
        headroom = [
            self._rounded(f"{_cell(closing_row, period)}-{_cell(minimum_row, period)}", float(c.value) - cash.minimum)
            for period, c in enumerate(closing)
        ]
        self._line("Headroom", headroom, None, _PLAIN, 1)

        after, self._row = self._row, opening_row
        carried = (Formula(_cell(closing_row, period), closing[period].value) for period in periods[:-1])
        self._line("Opening cash", [cash.opening, *carried], Formula(_cell(opening_row, 0), cash.opening), _BALANCE)
        self._row = after

    def _add_outstanding(self, label: str, out: Item, back: Item, sign: str) -> None:
        rows = [self._rows[item.value] for item in (out, back) if item.value in self._rows]
        opening = ""
        if at_start := self._treasury.at_start("deposit" if sign == "-" else "loan"):
            figures = [at_start, *[None] * self._last]
            opening = "$" + _cell(self._line(f"{label} at the start", figures, None, _PLAIN, 1), 0)
        elif not rows:
            return
        balances = [
            self._rounded((opening + "".join(sign + _so_far(row, period) for row in rows)).lstrip("+"), amount)
            for period, amount in enumerate(self._treasury.deposits if sign == "-" else self._treasury.debt)
        ]
        row = self._line(label, balances, None, _BALANCE)
        peak = Formula(f"MAX({_cell(row, 0)}:{_cell(row, self._last)})", max(float(b.value) for b in balances))
        self._line("Peak", [None] * len(balances), peak, _PLAIN, 1)

    def _add_frame(self) -> None:
        sheet, headers = self.sheet, [*self._treasury.case.calendar.names, "Total"]
        width = max(9.0, self._widest + 1, min(24.0, max(map(look.text_width, headers))) + 2)
        sheet.widths = {0: _LABEL_WIDTH} | dict.fromkeys(range(1, len(headers) + 1), round(width, 1))
        span = 1 + int((_NOTE_WIDTH - _LABEL_WIDTH) // width)
        sheet.widths |= dict.fromkeys(range(len(headers) + 1, span), round(width, 1))
        note = sentences(cash_note(self._treasury), "Totals and balances are formulas, so they follow what you type.")
        sheet.cells += [Cell(0, 0, sheet.name, look.TITLE, span), Cell(1, 0, note, look.NOTE, span)]
        sheet.cells.append(Cell(_HEADER_ROW, 0, self._treasury.case.settings.currency or None, look.HEADER))
        header = replace(look.HEADER, align="right", wrap=True)
        sheet.cells += [Cell(_HEADER_ROW, column, name, header) for column, name in enumerate(headers, 1)]
        sheet.heights |= {
            0: look.TITLE_HEIGHT,
            1: look.wrapped_height(note, _LABEL_WIDTH + (span - 1) * width, look.NOTE.size),
            2: 6,
            _HEADER_ROW: max(21, *(look.wrapped_height(name, width) for name in headers)),
        }
        for row, role in enumerate(("Prepared by", "Approved by"), self._row + 1):
            sheet.cells.append(Cell(row, 0, f"{role}, and date", _SIGNATURE, min(span, 4)))
            sheet.heights[row] = 33
