"""The contents of the report of the `rates` planner."""

from ..contents import Contents
from ..sheets.production import production_plan
from ..sheets.sales import sales
from ..sheets.stock import stock_plan
from .curves import curves
from .figures import RateFigures
from .schedule import line_load, rate_schedule
from .summary import add_cost, add_lines, add_products, rate_key_figures

SECTIONS = (add_cost, add_products, add_lines)
SHEETS = (rate_schedule, line_load, curves, production_plan, stock_plan, sales)
CONTENTS = Contents(RateFigures, rate_key_figures, SECTIONS, SHEETS)
