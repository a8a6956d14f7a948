"""Tells Why short how a fleet can stand in the way of a delivery."""

from __future__ import annotations

from dataclasses import replace

from ...analysis.sensitivity.causes import Cause, Changed
from ...data.limits import LANE


def no_trip(changed: Changed) -> Cause | None:
    fleet = changed.decision.owner
    cells = changed.cells("Fleets", "Min fill", "Trip cost", "Time cost", "Distance cost", "Fixed cost", Fleet=fleet)
    cells += changed.cells("Routes", "Trip cost")
    says, lifted = f"{fleet} makes no further trip{changed.when}", f"free trips of any load for {fleet}"
    cause = changed.cause(LANE, says, lifted, cells, decisive=True)
    return cause and replace(cause, period=None, subject=f"trips of {fleet}")
