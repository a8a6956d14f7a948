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
    sides: dict[tuple[str, str, str | None, int], list[float]] = defaultdict(lambda: [0.0, 0.0])
    for site, product, origin, period, quantity in movements:
        sides[site, product, origin, period][0 if quantity > 0 else 1] += abs(quantity)
    for (site, product, origin, period), (came, went) in sides.items():
        if differs(came, went):
            message = (
                f"{site} has {number(came)} of {goods_name(product, origin)} in {period_name(case, period)}, "
                f"but uses, sends, delivers and keeps {number(went)}."
            )
            yield Violation("balance", message)
