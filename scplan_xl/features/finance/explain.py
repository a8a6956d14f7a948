"""Tells Why short how a loan can stand in the way of a delivery."""

from __future__ import annotations

from ...case.limits import CASH
from ...questions.margins.causes import Cause, Changed


def no_draw(changed: Changed) -> Cause | None:
    loan = changed.decision.owner
    cells = changed.cells("Loans", "Draws", Loan=loan)
    return changed.cause(CASH, f"{loan} has no draw left{changed.when}", f"any number of draws of {loan}", cells)
