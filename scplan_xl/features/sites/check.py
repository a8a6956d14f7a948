"""Sites: Fixed cost is paid once, in the first period, by a site that makes, buys, sends, receives, sells or holds."""

from __future__ import annotations

from collections.abc import Iterator

from ...data.case import Case
from ...data.plan.accounts import Item
from ...data.plan.tables import Plan
from ...verify.periods.rule_set import Entry, RuleSet, expense


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    loaded = {row[:3] for row in plan.cargo}
    active = {
        *(make.site for make in plan.makes),
        *(purchase.site for purchase in plan.purchases),
        *(shipment.lane.source for shipment in plan.shipments),
        *(shipment.lane.destination for shipment in plan.shipments),
        *(site for trip in plan.trips if trip[:3] in loaded for site in (trip.source, trip.destination)),
        *(arrival.site for arrival in case.arrivals if arrival.quantity > 0),
        *(case.demand[delivery.demand].site for delivery in plan.deliveries),
        *(case.lines[batch.line].site for batch in plan.batches),
        *(case.demand[row.demand].site for row in plan.substitutions),
        *(row.site for row in plan.disposals),
        *(stock.site for stock in plan.stock),
    }
    for site in case.sites.values():
        if site.name in active:
            yield expense(Item.SITES, site.fixed_cost, 0)


RULE_SET = RuleSet(entries=_entries)
