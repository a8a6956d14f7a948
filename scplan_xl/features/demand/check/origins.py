"""Origin: goods carry one exactly if their product is tracked, and a customer with Origins gets only those.

Single origin means one origin for each customer, site and product over the whole horizon. That goods keep their
origin on the way follows from the balance, which is drawn up origin by origin.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ....data.case import Case
from ....data.plan.tables import Plan
from ....data.plan.totals import totals
from ....verify.periods.rule_set import RuleSet
from ....verify.periods.wording import demand_name, goods_name, number
from ....verify.tolerance import matters
from ....verify.verdict import Violation
from ...fleets.records import Cargo
from ...recipes.records import Use
from ...stock.records import Level, Stock
from ...storage.records import Fill
from ...transport.records import Shipment
from ..records import Delivery


def _references(case: Case, plan: Plan) -> Iterator[Violation]:
    tracked = case.tracked_products
    rows: tuple[Use | Shipment | Cargo | Stock | Level | Fill | Delivery, ...]
    rows = (*plan.uses, *plan.shipments, *plan.cargo, *plan.stock, *plan.levels, *plan.fills, *plan.deliveries)
    for row in rows:
        product = case.demand[row.demand].product if isinstance(row, Delivery) else row.product
        if product in tracked and row.origin is None:
            yield Violation("origin-tracking", f"The origin of {product} is tracked, but {row} has none.")
        elif product not in tracked and row.origin is not None:
            yield Violation("origin-tracking", f"The origin of {product} is not tracked, but {row} has one.")


def _accepted(case: Case, plan: Plan) -> Iterator[Violation]:
    for delivery in plan.deliveries:
        demand = case.demand[delivery.demand]
        origins = case.customer(demand.customer).origins
        if origins and delivery.origin not in origins:
            message = (
                f"The {demand_name(case, demand)} gets {number(delivery.quantity)} of "
                f"{goods_name(demand.product, delivery.origin)}, but its Origins are {', '.join(sorted(origins))}."
            )
            yield Violation("origin-accepted", message)


def _single(case: Case, plan: Plan) -> Iterator[Violation]:
    received = defaultdict(list)
    for delivery in plan.deliveries:
        demand = case.demand[delivery.demand]
        if case.customer(demand.customer).single_origin:
            received[demand.customer, demand.site, demand.product].append((delivery.origin, delivery.quantity))
    for (customer, site, product), amounts in received.items():
        mix = [f"{number(total)} from {origin}" for origin, total in totals(amounts).items() if matters(total)]
        if len(mix) > 1:
            message = f"{customer} wants {product} of a single origin at {site}, but gets {' and '.join(mix)}."
            yield Violation("origin-single", message)


RULE_SET = RuleSet(references=_references, rules=(_accepted, _single))
