"""Replays each site's goods instant by instant.

Nothing is taken before it is there, and nothing is left at the end. Unless Goods may wait, nothing is left
after any instant. What is bought is used, sent or sold at that instant.
"""

from __future__ import annotations

from collections.abc import Iterator

from ...data.case import Case
from ...data.plan.events import EventPlan
from ...data.plan.events_stock import timelines
from ..periods.wording import number
from ..tolerance import exceeds
from ..verdict import Violation


def check(case: Case, plan: EventPlan) -> Iterator[Violation]:
    for (site, product), instants in timelines(case, plan).items():
        scale = sum(instant.taken for instant in instants)
        for instant in instants:
            when = f"at time {number(instant.time)}"
            goods = f"{number(abs(instant.left))} of {product} at {site} {when}"
            if exceeds(0.0, instant.left, scale):
                yield Violation("goods-missing", f"The plan lacks {goods}.")
            elif exceeds(instant.left, 0.0, scale) and instant is instants[-1]:
                yield Violation("goods-left", f"The plan leaves {goods}, with nowhere to go.")
            elif exceeds(instant.left, 0.0, scale) and not case.settings.goods_may_wait:
                yield Violation("goods-wait", f"The plan leaves {goods} waiting, but Goods may wait is no.")
            elif exceeds(instant.bought, instant.taken):
                yield Violation("purchase-early", f"{site} buys {product} {when}, before it is needed.")
            else:
                continue
            break
