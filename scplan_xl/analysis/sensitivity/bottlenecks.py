"""Presents the shadow prices of limits and the marginal costs of products as sheets, in words and as JSON."""

from __future__ import annotations

import math
from dataclasses import replace

from ...data.case import Case
from ...features.demand.records import Demand
from ...report import look
from ...report.layout import Sheet, Value
from ...report.listing import Field, Kind, listing
from ...report.numbers import spell, tidy
from ...report.words import during, money_note, sentences
from ..plan_summary import spell_objective
from .causes import measured, period_name
from .results import Sensitivity
from .shadow_prices import Bottleneck, MarginalCost

_FIELDS = (
    Field("Kind"),
    Field("Limit"),
    Field("Period", optional=True),
    Field("Now", Kind.NUMBER),
    Field("Unit", optional=True),
    Field("Worth of one unit", Kind.PRICE, bold=True),
    Field("Holds for at least", Kind.NUMBER, optional=True),
    Field("Worth of 1%", Kind.MONEY),
    Field("What it brings"),
    Field("Cell", Kind.LINK),
    Field("Tested with", Kind.NUMBER, optional=True),
    Field("Gain in the test", Kind.MONEY, optional=True),
)
_COST_FIELDS = (
    Field("Product"),
    Field("Site"),
    Field("Period", optional=True),
    Field("Unit", optional=True),
    Field("Marginal cost", Kind.PRICE, bold=True),
    Field("Lowest price", Kind.PRICE, optional=True),
    Field("Highest price", Kind.PRICE, optional=True),
    Field("Where it comes from"),
)
_GOALS = {"cost": "saved cost", "unmet": "delivered demand"}  # what a gain is called, if not as the objective


def _shown(found: Sensitivity) -> list[Bottleneck]:
    shown = (one for one in found.bottlenecks if one.worth or (one.step and one.step.gain > 0))
    return sorted(shown, key=Bottleneck.rank, reverse=True)


def _basis(case: Case) -> str:
    if case.settings.planner == "rates":
        return "From a linear program in which rates change only at set times, so the figures are approximate."
    return (
        "From the linear program with the plan's whole-number decisions fixed, such as set-ups, tanks and origins. "
        "Other decisions may gain more."
    )


def _unvalued(found: Sensitivity) -> bool:
    return not found.complete and not (found.bottlenecks and all(one.exact for one in found.bottlenecks))


def overview(found: Sensitivity) -> str:
    shown, case = _shown(found), found.case
    unfinished = found.lacking("every limit was valued") if _unvalued(found) else ""
    if found.base is None or not shown:
        return unfinished or "No limit is worth easing by itself."
    limit, worth, step, aim = shown[0].limit, shown[0].worth, shown[0].step, found.base.model.aim
    size, gain = (1.0, worth) if worth or step is None else step
    unnamed = " unit" if size == 1 and not limit.unit and not limit.whole else ""
    change = f"{measured(limit, size)}{unnamed} {'less' if limit.floor else 'more'}"
    worth_words = f"{spell_objective(case, aim, gain or 0.0)} of {_GOALS.get(aim, aim)}"
    tightest = f"The tightest limit is the {limit.named}: {change} is worth {worth_words}."
    holds = _holds_for(shown[0])
    doubt = f"That rate is certain only for the first {measured(limit, holds)}." if holds and holds < size else ""
    return sentences(tightest, doubt, unfinished)


def sheets(found: Sensitivity) -> list[Sheet]:
    case, shown = found.case, _shown(found)
    goal = _GOALS.get(found.base.model.aim, found.base.model.aim) if found.base else case.settings.objective
    if not any(bottleneck.step for bottleneck in found.bottlenecks):
        tests = 'The Bottlenecks button, or "scplan bottlenecks", tests each by planning again.' if shown else ""
    else:
        decisions = "the same decisions" + ", or with new ones if there was time" * found.all_free_tests
        tests = f"Each test eased the limit by a real step, planned again with {decisions}, and checked the plan."
    note = sentences(
        overview(found) if shown else "",
        f"Worth is the {goal} that one more unit of a limit brings, or one less of a minimum, with all else as it is.",
        _basis(case),
        tests,
        money_note(case),
    )
    made = [listing("Bottlenecks", note, _FIELDS, (_row(case, one) for one in shown), overview(found))]
    if case.demand and case.settings.objective in ("profit", "cost"):
        made.append(_cost_sheet(found))
    return [replace(sheet, tab_colour=look.AMBER) for sheet in made]


def _demand(case: Case, demand: Demand) -> str:
    when = "" if case.settings.planner == "events" else f" {during(case, demand.period)}"
    return f"{demand.product} at {demand.site}{f' for {demand.customer}' if demand.customer else ''}{when}"


def _brings(case: Case, bottleneck: Bottleneck) -> str:
    if not bottleneck.worth:
        return "Other decisions"
    if not bottleneck.exact:
        return "Not worked out. This is the dual value, which may be too high"
    if bottleneck.serves is None:
        return "A better plan for the same deliveries"
    demand, quantity = bottleneck.serves
    return f"{f'{spell(quantity)} {case.products[demand.product].unit}'.rstrip()} more {_demand(case, demand)}"


def _holds_for(bottleneck: Bottleneck) -> float | None:
    """Rounds down the range of a shadow price to two digits, and caps it at a doubling of the limit."""
    if not bottleneck.holds_for:
        return None
    units = min(bottleneck.holds_for, bottleneck.limit.scale)
    digit = 10.0 ** (math.floor(math.log10(units)) - 1)
    return tidy(math.floor(units / digit * (1 + 1e-9)) * digit)


def _row(case: Case, bottleneck: Bottleneck) -> list[Value]:
    limit, worth = bottleneck.limit, bottleneck.worth
    return [
        limit.kind,
        limit.name[0].upper() + limit.name[1:],
        period_name(case, limit.period),
        float(limit.size),
        limit.unit,
        worth,
        _holds_for(bottleneck),
        None if worth is None else worth * abs(limit.size) / 100,
        _brings(case, bottleneck),
        limit.place.link,
        *(bottleneck.step or (None, None)),
    ]


def _comes_from(case: Case, one: MarginalCost) -> str:
    if not one.exact:
        return "Not worked out. This is the dual value, which may be too low"
    if one.cost is None:
        return "No more can be had"
    return f"Less {_demand(case, one.displaces)}" if one.displaces else "More is made or bought, or less is kept"


def _cost_sheet(found: Sensitivity) -> Sheet:
    case = found.case
    prices: dict[tuple[str, str, int], list[float]] = {}
    for row in (row for row in case.demand if row.price and not row.curve):
        prices.setdefault((row.site, row.product, row.period), []).append(row.price)
    rows = (
        [
            product,
            site,
            period_name(case, period),
            case.products[product].unit,
            one.cost,
            *(pick(prices.get(one.goods, ()), default=None) for pick in (min, max)),
            _comes_from(case, one),
        ]
        for one in sorted(found.costs, key=lambda one: (one.goods[1], one.goods))
        for site, product, period in [one.goods]
    )
    unfinished = "" if found.complete else found.lacking("every product was valued")
    note = sentences(
        "What it costs to have one more unit there and then, lost sales included. A further order is worth taking "
        "only at a higher price.",
        _basis(case),
        unfinished if found.costs else "",
        money_note(case),
    )
    return listing("Marginal costs", note, _COST_FIELDS, rows, unfinished or "There is no demand.")


def as_json(found: Sensitivity) -> dict[str, object]:
    case = found.case
    limits = [
        {
            "kind": one.limit.kind.lower(),
            "limit": one.limit.name,
            "period": period_name(case, one.limit.period),
            **one.limit.place._asdict(),
            "value": tidy(one.limit.size),
            "unit": one.limit.unit,
            "worth": None if one.worth is None else tidy(one.worth),
            "exact": one.exact,
            "holds_for": _holds_for(one),
            "test": one.step and {"step": one.step.amount, "gain": tidy(one.step.gain)},
        }
        for one in _shown(found)
    ]
    costs = [
        {
            "site": site,
            "product": product,
            "period": period_name(case, period),
            "cost": one.cost and tidy(one.cost),
            "exact": one.exact,
        }
        for one in found.costs
        for site, product, period in [one.goods]
    ]
    return {"bottlenecks": limits, "marginal_costs": costs}
