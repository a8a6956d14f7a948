"""Liquidity: each payment counts in the period that holds its instant.

Σ within = happens,    Σ first × within ≤ time ≤ Σ last × within,    over the spans of a moment
Σ share = amount,    share ≤ the most it can be in that span × within
"""

from __future__ import annotations

from collections import defaultdict

from ...data.plan.events import Draw
from ...features.finance.model.credit import Credit, balance_cash
from ...features.finance.records import Cash
from ...milp.decisions import Decision, Stage
from ...milp.keys import Key
from ...milp.model import Expression, total
from .builder import EventModelBuilder
from .moments import Moment
from .payment_bounds import bound_payments
from .spans import Span, spans


def add_cash(builder: EventModelBuilder, cash: Cash) -> Expression:
    """Adds the cash balance of every period, and returns the last period's closing cash."""
    case, model = builder.case, builder.model
    bound_payments(builder)
    changes: dict[int | None, list[Expression]] = defaultdict(list)
    for moment in builder.moments:
        if moment.fixed_cost or moment.payments:
            _post(builder, moment, changes)
    changes[case.calendar.last].append(-total(builder.paid_last))

    payments = model.most(total(builder.paid_last)) + sum(
        moment.fixed_cost + _most(builder, moment, False, moment.earliest, moment.latest) for moment in builder.moments
    )
    credit = Credit(model, case, cash, payments, model.most(total(builder.sales)))
    builder.costs += credit.interest
    builder.readers.append(
        lambda solution: (Draw(loan, slot.time, amount) for loan, slot, amount in credit.draws(solution.value))
    )
    return balance_cash(model, case, cash, [total(changes[p] + credit.flows[p]) for p in case.calendar.periods])


def _most(builder: EventModelBuilder, moment: Moment, received: bool, first: float, last: float) -> float:
    most = builder.model.most(total(payment.amount for payment in moment.payments if payment.received == received))
    bound = moment.most_received if received else moment.most_paid
    return min(most, bound(first / builder.ticks, last / builder.ticks)) if bound else most


def _post(builder: EventModelBuilder, moment: Moment, changes: dict[int | None, list[Expression]]) -> None:
    model, ticks = builder.model, builder.ticks
    amounts = defaultdict(list)
    for amount, received, terms in moment.payments:
        amounts[received, terms].append(amount)
    delays = sorted({0.0, *(terms for _, terms in amounts)})
    possible = spans(builder.case.calendar, moment.earliest / ticks, moment.latest / ticks, delays)
    keys: dict[Span, Key] = {span: {"site": moment.owner, "period": span.periods[0]} for span in possible}
    within = {
        span: model.integer("within", Decision(Stage.SOURCING, span.periods[0], moment.owner), **keys[span])
        for span in possible
    }
    model.require("one_span", total(within.values()) == moment.happens, site=moment.owner)
    first, last = (total(span[:2][end] * ticks * chosen for span, chosen in within.items()) for end in (0, 1))
    model.require("span_first", moment.time >= first, site=moment.owner)
    # The last span ends with the moment's window, which has a constraint of its own.
    model.require("span_last", moment.time <= last, big_m=within[possible[-1]], site=moment.owner)
    for span, chosen in within.items():
        changes[span.periods[0]].append(-moment.fixed_cost * chosen)

    for (received, terms), parts in amounts.items():
        amount, shares = total(parts), []
        for span, chosen in within.items():
            if most := min(model.most(amount), _most(builder, moment, received, span.first * ticks, span.last * ticks)):
                shares.append(model.variable("share", most, derived=True, **keys[span]))
                model.switch("share", shares[-1], most, chosen, **keys[span])
                changes[span.periods[delays.index(terms)]].append(shares[-1] if received else -shares[-1])
        model.require("shares", total(shares) == amount, site=moment.owner)
