"""Stock: a site carries over only what Stock or Storage lists, and Min ≤ closing stock over all origins ≤ Max.

Holding cost is paid on closing stock × Length. What is left at the end is worth its Final value, which is not cash.
The Target penalty, charged on (Target − closing stock) × Length where that is positive, is not cash either.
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


def closing_rows(case: Case, plan: Plan) -> Sequence[Level | Stock]:
    """Returns the closing stock of each step, which is a period unless the stock has a time scale.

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
    return totals(((site, product, step), quantity) for site, product, _, step, quantity in closing_rows(case, plan))


def _limits(case: Case, plan: Plan) -> Iterator[Violation]:
    tracked = {pair for pair, rule in case.stock.items() if rule.origin_min}
    by_origin = {row[:-1]: row.quantity for row in closing_rows(case, plan) if row[:2] in tracked} if tracked else {}
    closing = _closing(case, plan)
    for (site, product), rule in case.stock.items():
        for step, terms in enumerate(rule.steps):
            quantity = closing.get((site, product, step), 0.0)
            if quantity < terms.min and falls_short(quantity, terms.min):
                message = f"{_holding(case, site, product, step, quantity)}, but must hold {number(terms.min)}."
                yield Violation("stock-min", message)
            if quantity > terms.max and exceeds(quantity, terms.max):
                message = f"{_holding(case, site, product, step, quantity)}, but Max is {number(terms.max)}."
                yield Violation("stock-max", message)
            for origin, least in terms.origin_min.items():
                quantity = by_origin.get((site, product, origin, step), 0.0)
                if falls_short(quantity, least):
                    holding = _holding(case, site, product, step, quantity, origin)
                    yield Violation("stock-origin-min", f"{holding}, but Origin min is {number(least)}.")


def _movements(case: Case, plan: Plan) -> Iterator[Movement]:
    for (site, product), rule in case.stock.items():
        for made_at, quantity in rule.initial.items():
            yield site, product, case.origin(product, made_at), at(0) if site in case.scaled_sites else 0, quantity


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    for site, product, _, step, quantity in closing_rows(case, plan):
        if rule := case.stock.get((site, product)):
            terms = rule.steps[step]
            yield expense(Item.HOLDING, terms.holding_cost * quantity, terms.period)
            if step == len(rule.steps) - 1:
                yield Entry(Item.FINAL_VALUE, rule.final_value * quantity, booked=terms.period, paid=None)
    with_target = [rule for rule in case.stock.values() if any(terms.target_penalty for terms in rule.steps)]
    closing = _closing(case, plan) if with_target else {}
    for rule in with_target:
        for step, terms in enumerate(rule.steps):
            below = left_over(terms.target, closing.get((rule.site, rule.product, step), 0.0))
            if below:
                yield Entry(Item.BELOW_TARGET, -terms.target_penalty * below, booked=terms.period, paid=None)


RULE_SET = RuleSet(_references, (_listed, _limits), _movements, _entries)
