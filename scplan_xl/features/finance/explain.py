"""Tells Why short how a loan can stand in the way of a delivery."""

from __future__ import annotations

from ...analysis.sensitivity.causes import BlockingDecision, Cause
from ...data.limits import CASH


def no_draw(blocking: BlockingDecision) -> Cause | None:
    loan = blocking.decision.owner
    cells = blocking.cells("Loans", "Draws", Loan=loan)
    return blocking.cause(CASH, f"{loan} has no draw left{blocking.when}", f"any number of draws of {loan}", cells)
