"""Stock: a site carries over only what Stock or Storage lists, and Min ≤ closing stock over all origins ≤ Max.

Holding cost is paid on closing stock × Length. What is left at the end is worth its Final value, which is not cash.
Nor is the Target penalty, which is paid on what closing stock lacks of its Target × Length.
Stock with a time scale is counted at the ends of its own steps.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...data.case import Case
from ...data.plan.accounts import Item
from ...data.plan.tables import Plan
from ...data.plan.totals import totals
from ...data.timing import at
from ...verify.periods.rule_set import Entry, Movement, RuleSet, expense
from ...verify.periods.wording import goods_name, number, step_name
from ...verify.tolerance import exceeds, falls_short, left_over
from ...verify.verdict import Violation
from .records import Level, Stock


def counted(case: Case, plan: Plan) -> Sequence[Level | Stock]:
    """Closing stock at the end of each of its steps, which are the periods unless it has a time scale.

    Either kind of row holds site, product, origin, step and quantity, in this order.
    """
    scaled = {pair for pair, rule in case.stock.items() if rule.scale}
    by_period = [row for row in plan.stock if (row.site, row.product) not in scaled] if scaled else plan.stock
    return [*by_period, *plan.levels]


def _holding(case: Case, site: str, product: str, step: int, quantity: float, origin: str | None = None) -> str:
    when = step_name(case, case.stock_steps(site, product), step)
    return f"{site} holds {number(quantity)} of {goods_name(product, origin)} at the end of {when}"


def _references(case: Case, plan: Plan) -> Iterator[Violation]:
    for level in plan.levels:
        rule = case.stock.get((level.site, level.product))
        if rule is None or rule.scale is None or level.step >= len(rule.steps):
            message = f"{level.site} counts {level.product} in a step {level.step + 1}, which its stock does not have."
            yield Violation("stock-step", message)


def _listed(case: Case, plan: Plan) -> Iterator[Violation]:
    for site, product, _, period, quantity in plan.stock:
        if (site, product) not in case.stock:
            message = (
                f"{_holding(case, site, product, period, quantity)}, but neither Stock nor Storage lists it there."
            )
            yield Violation("stock-unlisted", message)


def _closing(case: Case, plan: Plan) -> dict[tuple[str, str, int], float]:
    return totals(((site, product, step), quantity) for site, product, _, step, quantity in counted(case, plan))


def _limits(case: Case, plan: Plan) -> Iterator[Violation]:
    tracked = {pair for pair, rule in case.stock.items() if rule.origin_min}
    by_origin = {row[:-1]: row.quantity for row in counted(case, plan) if row[:2] in tracked} if tracked else {}
    closing = _closing(case, plan)
    for (site, product), rule in case.stock.items():
        for step, count in enumerate(rule.steps):
            quantity = closing.get((site, product, step), 0.0)
            if quantity < count.min and falls_short(quantity, count.min):
                message = f"{_holding(case, site, product, step, quantity)}, but must hold {number(count.min)}."
                yield Violation("stock-min", message)
            if quantity > count.max and exceeds(quantity, count.max):
                message = f"{_holding(case, site, product, step, quantity)}, but Max is {number(count.max)}."
                yield Violation("stock-max", message)
            for origin, least in count.origin_min.items():
                quantity = by_origin.get((site, product, origin, step), 0.0)
                if falls_short(quantity, least):
                    holding = _holding(case, site, product, step, quantity, origin)
                    yield Violation("stock-origin-min", f"{holding}, but Origin min is {number(least)}.")


def _movements(case: Case, plan: Plan) -> Iterator[Movement]:
    for (site, product), rule in case.stock.items():
        for made_at, quantity in rule.initial.items():
            yield site, product, case.origin(product, made_at), at(0) if site in case.scaled_sites else 0, quantity


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    for site, product, _, step, quantity in counted(case, plan):
        if rule := case.stock.get((site, product)):
            count = rule.steps[step]
            yield expense(Item.HOLDING, count.holding_cost * quantity, count.period)
            if step == len(rule.steps) - 1:
                yield Entry(Item.FINAL_VALUE, rule.final_value * quantity, booked=count.period, paid=None)
    aimed = [rule for rule in case.stock.values() if any(count.target_penalty for count in rule.steps)]
    closing = _closing(case, plan) if aimed else {}
    for rule in aimed:
        for step, count in enumerate(rule.steps):
            lacking = left_over(count.target, closing.get((rule.site, rule.product, step), 0.0))
            if lacking:
                yield Entry(Item.BELOW_TARGET, -count.target_penalty * lacking, booked=count.period, paid=None)


RULE_SET = RuleSet(_references, (_listed, _limits), _movements, _entries)
