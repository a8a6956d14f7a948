"""Liquidity: each payment counts in the period that holds its instant.

Σ within = happens,    Σ first × within ≤ time ≤ Σ last × within,    over the spans of a moment
Σ share = amount,    share ≤ the most it can be in that span × within
"""

from __future__ import annotations

from collections import defaultdict

from ...case.records.finance import Cash
from ...plan.events import Draw
from ...solving.keys import Key
from ...solving.matrix import Decision, Stage
from ...solving.model import Expression, total
from ..credit import Credit, balance_cash
from .ceilings import set_ceilings
from .draft import Draft
from .moments import Moment
from .spans import Span, spans


def add_cash(draft: Draft, cash: Cash) -> Expression:
    """Gives the last period's closing cash."""
    case, model = draft.case, draft.model
    set_ceilings(draft)
    changes: dict[int | None, list[Expression]] = defaultdict(list)
    for moment in draft.moments:
        if moment.fixed_cost or moment.payments:
            _post(draft, moment, changes)
    changes[case.calendar.last].append(-total(draft.paid_last))

    payments = model.most(total(draft.paid_last)) + sum(
        moment.fixed_cost + _most(draft, moment, False, moment.earliest, moment.latest) for moment in draft.moments
    )
    credit = Credit(model, case, cash, payments, model.most(total(draft.sales)))
    draft.costs += credit.interest
    draft.readers.append(
        lambda solution: (Draw(loan, slot.time, amount) for loan, slot, amount in credit.draws(solution.value))
    )
    return balance_cash(model, case, cash, [total(changes[p] + credit.flows[p]) for p in case.calendar.periods])


def _most(draft: Draft, moment: Moment, received: bool, first: float, last: float) -> float:
    most = draft.model.most(total(payment.amount for payment in moment.payments if payment.received == received))
    ceiling = moment.most_received if received else moment.most_paid
    return min(most, ceiling(first / draft.ticks, last / draft.ticks)) if ceiling else most


def _post(draft: Draft, moment: Moment, changes: dict[int | None, list[Expression]]) -> None:
    model, ticks = draft.model, draft.ticks
    amounts = defaultdict(list)
    for amount, received, terms in moment.payments:
        amounts[received, terms].append(amount)
    delays = sorted({0.0, *(terms for _, terms in amounts)})
    options = spans(draft.case.calendar, moment.earliest / ticks, moment.latest / ticks, delays)
    keys: dict[Span, Key] = {span: {"site": moment.owner, "period": span.periods[0]} for span in options}
    within = {
        span: model.integer("within", Decision(Stage.SOURCING, span.periods[0], moment.owner), **keys[span])
        for span in options
    }
    model.require("one_span", total(within.values()) == moment.happens, site=moment.owner)
    first, last = (total(span[:2][end] * ticks * chosen for span, chosen in within.items()) for end in (0, 1))
    model.require("span_first", moment.time >= first, site=moment.owner)
    # The last span ends with the moment's window, which has a constraint of its own.
    model.require("span_last", moment.time <= last, big_m=within[options[-1]], site=moment.owner)
    for span, chosen in within.items():
        changes[span.periods[0]].append(-moment.fixed_cost * chosen)

    for (received, terms), parts in amounts.items():
        amount, shares = total(parts), []
        for span, chosen in within.items():
            if most := min(model.most(amount), _most(draft, moment, received, span.first * ticks, span.last * ticks)):
                shares.append(model.variable("share", most, derived=True, **keys[span]))
                model.switch("share", shares[-1], most, chosen, **keys[span])
                changes[span.periods[delays.index(terms)]].append(shares[-1] if received else -shares[-1])
        model.require("shares", total(shares) == amount, site=moment.owner)
