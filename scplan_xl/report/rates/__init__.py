"""The contents of the report of the `rates` planner."""

from ...features.demand.report.sheet import sales
from ...features.production.report.sheet import production_plan
from ...features.stock.report.sheet import stock_plan
from ..contents import Contents
from .curves import curves
from .figures import RateFigures
from .schedule import line_load, rate_schedule
from .summary import add_cost, add_lines, add_products, rate_key_figures

SECTIONS = (add_cost, add_products, add_lines)
SHEETS = (rate_schedule, line_load, curves, production_plan, stock_plan, sales)
CONTENTS = Contents(RateFigures, rate_key_figures, SECTIONS, SHEETS)
