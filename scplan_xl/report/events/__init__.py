"""The contents of the report of the `events` planner."""

from ...features.demand.report.sheet import sales
from ...features.finance.report.cash import cash_plan
from ...features.finance.report.debt import debt_plan
from ...features.finance.report.financing import add_financing
from ...features.finance.report.loans import loan_plan
from ...features.finance.report.statement import cash_statement
from ...features.finance.report.summary import add_cash_section, add_loans_section
from ...features.production.report.sheet import production_plan
from ...features.supply.report.sheet import purchases
from ...features.transport.report import shipments
from ..contents import Contents
from ..summary.profit import add_profit
from .figures import EventFigures
from .gantt import gantt
from .summary import add_markets, event_key_figures
from .waiting import waiting

SECTIONS = (add_profit, add_markets, add_cash_section, add_financing, add_loans_section)
SHEETS = (gantt, production_plan, shipments, purchases, waiting, sales, cash_plan, loan_plan, cash_statement, debt_plan)
CONTENTS = Contents(EventFigures, event_key_figures, SECTIONS, SHEETS)
