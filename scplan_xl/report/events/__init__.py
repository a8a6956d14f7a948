"""The contents of the report of the `events` planner."""

from ..contents import Contents
from ..sheets.cash import cash_plan
from ..sheets.debt import debt_plan
from ..sheets.loans import loan_plan
from ..sheets.production import production_plan
from ..sheets.purchases import purchases
from ..sheets.sales import sales
from ..sheets.shipments import shipments
from ..sheets.statement import cash_statement
from ..summary.cash import add_cash, add_loans
from ..summary.financing import add_financing
from ..summary.profit import add_profit
from .figures import EventFigures
from .gantt import gantt
from .summary import add_markets, event_key_figures
from .waiting import waiting

SECTIONS = (add_profit, add_markets, add_cash, add_financing, add_loans)
SHEETS = (gantt, production_plan, shipments, purchases, waiting, sales, cash_plan, loan_plan, cash_statement, debt_plan)
CONTENTS = Contents(EventFigures, event_key_figures, SECTIONS, SHEETS)
