"""Prices a plan: unit costs, and the integrals over time of stock × Holding cost and backlog × Backlog cost."""

from __future__ import annotations

from ...data.case import Case
from ...data.plan.accounts import Accounts, Item
from ...data.plan.rates import RatePlan
from ...data.plan.rates_flows import Pair, SurplusSegment, parts


def draw_up(case: Case, plan: RatePlan, paths: dict[Pair, list[SurplusSegment]]) -> Accounts:
    book = {item: [0.0] * len(case.calendar.names) for item in (Item.PRODUCTION, Item.HOLDING, Item.BACKLOG)}
    for part in parts(case, plan):
        book[Item.PRODUCTION][part.period] -= part.cost(case)
    for pair, rule in case.stock.items():
        for segment in paths[pair]:
            period = segment.period
            book[Item.HOLDING][period] -= rule.holding_cost[period] * segment.stock_time
            book[Item.BACKLOG][period] -= (rule.backlog_cost[period] or 0.0) * segment.backlog_time

    profit = sum(map(sum, book.values()), 0.0)
    closing = [path[-1].closing for path in paths.values()]
    unmet = sum((-surplus for surplus in closing if surplus < 0), 0.0)
    measures = {
        "profit": profit,
        "cost": 0.0 - profit,
        "volume": sum(row.quantity for row in case.demand) - unmet,
        "stock": sum((surplus for surplus in closing if surplus > 0), 0.0),
        "unmet": unmet,
        **dict.fromkeys(("revenue", "changeovers", "transport"), 0.0),
    }
    return Accounts({item: tuple(amounts) for item, amounts in book.items() if any(amounts)}, {}, (), measures)
