"""The record of the feature `finance`."""

from ..record import Causes, Feature, Obstacle, Pages, Phase
from .check import RULE_SET
from .explain import no_draw
from .limits import LIMITS
from .model.posting import add_cash, add_loans
from .report.cash import cash_plan
from .report.debt import debt_plan
from .report.financing import add_financing
from .report.loans import loan_plan
from .report.statement import cash_statement
from .report.summary import add_cash_section, add_loans_section
from .report.timeline import loan_timeline
from .roll import carry_money
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=LIMITS,
    columns={"Loans": "Loan, Kind, Rate per", "Cash flows": "Period"},
    model=[(Phase.CREDIT, add_loans), (Phase.CLOSING, add_cash)],
    big_m=None,
    check=[RULE_SET],
    report=Pages(
        sheets={160: cash_plan, 170: loan_plan, 180: cash_statement, 190: debt_plan, 200: loan_timeline},
        summary={90: add_cash_section, 100: add_financing, 110: add_loans_section},
    ),
    roll=carry_money,
    explain=Causes(decisions={"draws": Obstacle(110, no_draw)}),
)
