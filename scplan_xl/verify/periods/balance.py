"""Checks the balance of goods, for each site, product, origin and period:

opening stock + made + by-products + bought + arrived = used + sent + delivered + closing stock
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ...data.case import Case
from ...data.plan.tables import Plan
from ...data.timing import Timing
from ..tolerance import differs
from ..verdict import Violation
from .rule_set import Movement
from .wording import goods_name, number, period_name


def check(case: Case, plan: Plan, movements: Iterable[Movement]) -> Iterator[Violation]:
    # The two sides stay apart, so that the tolerance follows the size of the flows.
    coming: dict[tuple[str, str, str | None, int], float] = defaultdict(float)
    going: dict[tuple[str, str, str | None, int], float] = defaultdict(float)
    for site, product, origin, when, quantity in movements:
        side = coming if quantity > 0 else going
        if isinstance(when, Timing):
            for period, share in case.calendar.shares(when):
                side[site, product, origin, period] += abs(quantity) * share
        else:
            side[site, product, origin, when] += abs(quantity)
    for site, product, origin, period, quantity in plan.stock:
        going[site, product, origin, period] += quantity
        if period < case.calendar.last:
            coming[site, product, origin, period + 1] += quantity
    for key in coming | going:
        came, went = coming[key], going[key]
        if came != went and differs(came, went):
            site, product, origin, period = key
            message = (
                f"{site} has {number(came)} of {goods_name(product, origin)} in {period_name(case, period)}, "
                f"but uses, sends, delivers and keeps {number(went)}."
            )
            yield Violation("balance", message)
