"""The typed input and the rows of a plan for cash and loans."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ...data.rows import FromRow


@dataclass(frozen=True, slots=True)
class Loan(FromRow):
    """A loan or a deposit on offer."""

    name: str
    kind: str
    term: float
    growth: float  # repaid per unit drawn
    limit: float
    draws: int | None


@dataclass(frozen=True, slots=True)
class Cash:
    opening: float
    minimum: float
    flows: tuple[float, ...]  # by period


@dataclass(frozen=True, slots=True)
class OpenLoan(FromRow):
    """A loan drawn or a deposit placed before the start."""

    loan: str
    amount: float
    interest: float
    time: float  # of repayment
    due: int | None  # its period; None past the horizon

    def outstanding(self, period: int) -> float:
        """Returns the principal that is outstanding at the period's end."""
        return self.amount if self.due is None or period < self.due else 0.0


class Draw(NamedTuple):
    """A loan taken or a deposit placed."""

    loan: str
    period: int
    amount: float
