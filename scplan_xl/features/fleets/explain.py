"""Tells Why short how a fleet can stand in the way of a delivery."""

from __future__ import annotations

from dataclasses import replace

from ...analysis.sensitivity.causes import BlockingDecision, Cause
from ...data.limits import LANE


def no_trip(blocking: BlockingDecision) -> Cause | None:
    fleet = blocking.decision.owner
    cells = blocking.cells("Fleets", "Min fill", "Trip cost", "Time cost", "Distance cost", "Fixed cost", Fleet=fleet)
    cells += blocking.cells("Routes", "Trip cost")
    says, lifted = f"{fleet} makes no further trip{blocking.when}", f"free trips of any load for {fleet}"
    cause = blocking.cause(LANE, says, lifted, cells, decisive=True)
    return cause and replace(cause, period=None, subject=f"trips of {fleet}")
