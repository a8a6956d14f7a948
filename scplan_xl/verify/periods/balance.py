"""The balance of goods, for each site, product, origin and period:

opening stock + made + by-products + bought + arrived = used + sent + delivered + closing stock
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ...case.case import Case
from ..tolerance import differs
from ..verdict import Violation
from .family import Movement
from .wording import goods_name, number, period_name


def check(case: Case, movements: Iterable[Movement]) -> Iterator[Violation]:
    # The two sides stay apart, so that the tolerance follows the size of the flows.
    coming: dict[tuple[str, str, str | None, int], float] = defaultdict(float)
    going: dict[tuple[str, str, str | None, int], float] = defaultdict(float)
    for site, product, origin, period, quantity in movements:
        if quantity > 0:
            coming[site, product, origin, period] += quantity
        else:
            going[site, product, origin, period] -= quantity
    for key in coming | going:
        came, went = coming[key], going[key]
        if differs(came, went):
            site, product, origin, period = key
            message = (
                f"{site} has {number(came)} of {goods_name(product, origin)} in {period_name(case, period)}, "
                f"but uses, sends, delivers and keeps {number(went)}."
            )
            yield Violation("balance", message)
