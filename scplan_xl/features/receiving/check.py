"""A market gets nothing in a period in which it is closed, and from Min to Max in each interval of a limit."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ...data.case import Case
from ...data.plan.deliveries import all_deliveries
from ...data.plan.tables import Plan
from ...data.plan.totals import totals
from ...verify.periods.rule_set import RuleSet
from ...verify.periods.wording import demand_name, moment_name, number, period_name
from ...verify.tolerance import exceeds, falls_short, matters
from ...verify.verdict import Violation


def _open(case: Case, plan: Plan) -> Iterator[Violation]:
    for index, _, period, quantity in all_deliveries(case, plan) if case.receiving.times else ():
        if case.receiving.closed(case.demand[index], period) and matters(quantity):
            message = f"The {demand_name(case, case.demand[index])} gets {number(quantity)}"
            yield Violation("delivery-day", f"{message} in {period_name(case, period)}, when the market is closed.")


def _limits(case: Case, plan: Plan) -> Iterator[Violation]:
    by_site = defaultdict(list)
    for index, _, period, quantity in all_deliveries(case, plan) if case.receiving.limits else ():
        by_site[case.demand[index].site].append((case.demand[index], period, quantity))
    for limit in case.receiving.limits:
        delivered = totals(
            (interval, share * quantity)
            for demand, period, quantity in by_site[limit.site]
            if limit.covers(demand)
            for interval, share in limit.shares[demand.customer, period]
        )
        what = (f" of {limit.product}" if limit.product else "") + (f" to {limit.customer}" if limit.customer else "")
        for index, interval in enumerate(limit.intervals):
            quantity = delivered.get(index, 0.0) + interval.delivered
            during = f"from {moment_name(case, interval.start)} to {number(interval.end)}"
            message = f"{limit.site} delivers {number(quantity)}{what} {during}"
            if falls_short(quantity, interval.min):
                yield Violation("delivered-min", f"{message}, but must deliver {number(interval.min)}.")
            if exceeds(quantity, max(limit.max, interval.delivered)):
                yield Violation("delivered-max", f"{message}, but Max is {number(limit.max)}.")


RULE_SET = RuleSet(rules=(_open, _limits))
