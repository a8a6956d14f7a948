"""Tells Why short how a loan can stand in the way of a delivery."""

from __future__ import annotations

from ...analysis.sensitivity.causes import Cause, Changed
from ...data.limits import CASH


def no_draw(changed: Changed) -> Cause | None:
    loan = changed.decision.owner
    cells = changed.cells("Loans", "Draws", Loan=loan)
    return changed.cause(CASH, f"{loan} has no draw left{changed.when}", f"any number of draws of {loan}", cells)
