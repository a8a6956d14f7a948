"""Tells Why short how a site can stand in the way of a delivery."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...analysis.sensitivity.causes import BlockingDecision, Cause, cleared
from ...analysis.sensitivity.network import Network
from ...data.limits import SITE, TIME
from ...report.numbers import spell


def site_unused(blocking: BlockingDecision) -> Cause | None:
    site = blocking.decision.owner
    cells = blocking.cells("Sites", "Fixed cost", Site=site)
    return blocking.cause(SITE, f"{site} is not used, which saves its Fixed cost", f"no Fixed cost at {site}", cells)


def too_late(network: Network, site: str, product: str, period: int) -> Iterator[Cause]:
    case = network.case
    if case.sites[site].latest < math.inf:
        cells = network.source.cells("Sites", "Latest", Site=site)
        says = f"{site} takes no delivery after {spell(case.sites[site].latest)}"
        yield Cause(TIME, says, cells[0].place, f"no Latest at {site}", cleared(cells), subject=f"Latest at {site}")
