"""Finds the least credit that keeps given operations liquid:  minimise peak,  debt at each period's end ≤ peak."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..data.case import Case
from ..data.plan import events, tables
from ..data.plan.accounts import Accounts, Item
from ..data.plan.financing import FINANCING_ITEMS
from ..data.plan.outcome import AnyPlan
from ..features.finance.model.credit import Credit, balance_cash
from ..features.finance.records import Cash, Draw
from ..milp.model import Model, total
from .formulation import Formulation, Goal

_SLACK = 1e-10  # of all payments, as a plan may itself be short of cash by rounding


def formulate(case: Case, cash: Cash, plan: tables.Plan | events.EventPlan, accounts: Accounts) -> Formulation:
    """Builds a model whose plans differ from `plan` only in their draws."""
    model, periods = Model(), case.calendar.periods
    trade = [amounts for item, amounts in accounts.cash.items() if item not in (*FINANCING_ITEMS, Item.CASH_FLOWS)]
    changes = [sum((amounts[period] for amounts in trade), 0.0) for period in periods]
    paid, received = (sum(max(0.0, sign * change) for change in changes) for sign in (-1, 1))
    credit = Credit(model, case, cash, paid, received)
    balance_cash(model, case, cash, [total([changes[p], _SLACK * paid, *credit.flows[p]]) for p in periods])
    peak = model.variable("peak")
    for period in periods:
        model.require("peak", credit.debt(period) <= peak, period=period)

    def redrawn(values: Sequence[float]) -> AnyPlan:
        draws = list(credit.draws(lambda amount: model.value(amount, values)))
        if isinstance(plan, events.EventPlan):
            return replace(plan, draws=tuple(events.Draw(loan, slot.time, amount) for loan, slot, amount in draws))
        return replace(plan, draws=tuple(Draw(loan, slot.period, amount) for loan, slot, amount in draws))

    return Formulation(model, [Goal("peak", peak)], redrawn, [])
