"""Refuses a case whose model would be too large, without the wait for building it."""

from __future__ import annotations

from collections import Counter

from ..data.case import Case
from ..data.reach import Reachability
from ..features.campaigns.model.changeovers import changeover_variables
from ..planners import formulation

_FOR_EACH_MODE = 6  # variables and rules in each slice of a campaign line, besides those of changeovers


def refuse_too_large(case: Case, reach: Reachability) -> None:
    """Raises InvalidInput if the variables that grow fastest are too many. Building the model counts the rest."""

    def kinds(site: str, product: str) -> int:
        return len(reach.origins(site, product)) if reach.has_outlet(site, product) else 0

    campaigns = [line for line in case.lines.values() if line.kind == "campaign" and line.modes]
    size = sum(_FOR_EACH_MODE * len(line.modes) * len(line.steps) for line in campaigns)
    if size <= formulation.MOST_SIZE < size + sum(len(line.modes) ** 2 * len(line.steps) for line in campaigns):
        size += sum(changeover_variables(case, line) for line in campaigns)
    size += sum(kinds(*pair) * len(rule.steps) for pair, rule in case.stock.items())
    size += sum(1 for row in case.demand if row.quantity and kinds(row.site, row.product))
    lanes = Counter(lane.key[:3] for lane in case.lanes.values() if lane.max)
    for (source, destination, carried), departures in lanes.items():
        products = [carried] if carried else case.products
        size += departures * sum(min(kinds(source, product), kinds(destination, product)) for product in products)
        if size > formulation.MOST_SIZE:
            break
    if size > formulation.MOST_SIZE:
        raise formulation.too_large()
