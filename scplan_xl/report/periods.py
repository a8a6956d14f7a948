"""The contents of the report of the `periods` planner."""

from __future__ import annotations

from .contents import Contents
from .figures.periods import PeriodFigures
from .sheets.batches import batch_plan
from .sheets.cash import cash_plan
from .sheets.changeovers import changeover_plan
from .sheets.debt import debt_plan
from .sheets.dispatch import dispatch_list
from .sheets.disposal import disposal_plan
from .sheets.gantt import gantt
from .sheets.loan_timeline import loan_timeline
from .sheets.loans import loan_plan
from .sheets.overtime import overtime_plan
from .sheets.prices import price_plan
from .sheets.production import production_plan
from .sheets.purchases import purchases
from .sheets.sales import sales
from .sheets.shipments import shipments
from .sheets.statement import cash_statement
from .sheets.stock import stock_plan
from .sheets.substitutes import substitution_plan
from .sheets.tanks import tank_plan
from .sheets.vehicle_gantt import vehicle_gantt
from .summary.cash import add_cash, add_loans
from .summary.financing import add_financing
from .summary.fleets import add_fleets
from .summary.key_figures import period_key_figures
from .summary.lines import add_lines
from .summary.prices import add_prices
from .summary.profit import add_profit
from .summary.service import add_service, add_shortfalls
from .summary.stock import add_stock
from .summary.supply import add_supply_needed

SECTIONS = (
    add_supply_needed,
    add_profit,
    add_service,
    add_shortfalls,
    add_prices,
    add_lines,
    add_fleets,
    add_stock,
    add_cash,
    add_financing,
    add_loans,
)
SHEETS = (
    production_plan,
    batch_plan,
    gantt,
    changeover_plan,
    overtime_plan,
    tank_plan,
    stock_plan,
    shipments,
    dispatch_list,
    vehicle_gantt,
    purchases,
    sales,
    price_plan,
    substitution_plan,
    disposal_plan,
    cash_plan,
    loan_plan,
    cash_statement,
    debt_plan,
    loan_timeline,
)
CONTENTS = Contents(PeriodFigures, period_key_figures, SECTIONS, SHEETS)
