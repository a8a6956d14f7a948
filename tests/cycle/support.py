"""A workbook's life in memory: planned, changed, planned again, rolled."""

import openpyxl

from scplan_xl.analysis.rolling.roll import roll_case
from scplan_xl.data.build import with_flags
from scplan_xl.data.plan.accounts import Item
from scplan_xl.data.plan.choices import choices
from scplan_xl.data.sheet_names import RECORD_TITLE
from scplan_xl.io.load import build_case
from scplan_xl.report.build import build_report

from ..support import case_of, grids, outcome_of


def record_of(sheets):
    [record] = (sheet for sheet in sheets if sheet.name == RECORD_TITLE)
    return {RECORD_TITLE: {cell.row + 1: [cell.value] for cell in record.cells}}


def planned(periods, **sheets):
    """The best plan, and the grid that it leaves in its workbook."""
    case = with_flags(case_of(periods, **sheets))
    outcome = outcome_of(case)
    return outcome, record_of(build_report(case, outcome).sheets) if outcome.plan else {}


def later(record, periods, **sheets):
    return build_case(grids(periods, **sheets) | record)


def rolled(periods, count=1, extend=False, **sheets):
    outcome, record = planned(periods, **sheets)
    return outcome, roll_case(later(record, periods, **sheets), count, extend)


def rows(next_month, sheet):
    return [row.values for row in next_month.rows[sheet]]


def amounts(case, outcome, kind):
    """By period, counted from 1, and the names that the choice has."""
    found = choices(case, outcome.plan).items()
    return {(c.period + 1, *filter(None, c[2:])): round(amount, 6) for c, amount in found if c.kind == kind}


def value_of_the_rest(outcome, next_month, count):
    """Profit from the cut on. The shortage of an order counts when it was due, which for backlog is now."""
    carried = sum(
        row.shortage_cost * (row.quantity - sum(d.quantity for d in next_month.rest.plan.deliveries if d.demand == at))
        for at, row in enumerate(next_month.case.demand)
        if row.opening_backlog and row.shortage_cost
    )
    assert Item.SITES not in next_month.rest.accounts.profit
    return sum(sum(by_period[count:]) for by_period in outcome.accounts.profit.values()) - carried


def edit(path, sheet, **cells):
    book = openpyxl.load_workbook(path)
    for address, value in cells.items():
        book[sheet][address] = value
    book.save(path)
