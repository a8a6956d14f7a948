"""Loans, deposits and the cash balance, for every planner that plans cash.

repaid = drawn × (1 + Rate)^(Term / Rate per)
Σ drawn and not yet repaid ≤ Limit,    drawn ≤ limit × draws,    Σ draws ≤ Draws
closing cash = cash carried over + Cash flows + receipts − payments ≥ Minimum cash
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from ....data.case import Case
from ....milp.decisions import Decision, Stage
from ....milp.keys import Key
from ....milp.model import Expression, Model, Param, total
from ....problems import InvalidInput
from ..data.loans import has_arbitrage
from ..data.slots import Slot, slots
from ..limits import DRAWS, MINIMUM_CASH, OPENING_CASH, credit_limit
from ..records import Cash, Loan


class Credit:
    def __init__(self, model: Model, case: Case, cash: Cash, payments: float, receipts: float) -> None:
        """Adds all loans and deposits. `payments` and `receipts` are upper bounds on those from operations."""
        self._model, self._case, self._cash = model, case, cash
        self._slots = {name: slots(loan, case.calendar, case.settings.planner) for name, loan in case.loans.items()}
        self._drawn: list[tuple[list[Loan], dict[Slot, Expression]]] = []
        self.flows: dict[int, list[Expression]] = defaultdict(list)  # by period; money in is positive
        self.interest: list[Expression] = []  # paid is positive
        most = self._most_at_once(payments, receipts)
        for group in _identical_loans(case):
            self._add(group, most)

    def debt(self, period: int) -> Expression:
        """Returns the principal of all loans at the period's end."""
        loans = (drawn for group, drawn in self._drawn if group[0].kind == "loan")
        new = total(amount for drawn in loans for slot, amount in drawn.items() if slot.period <= period < slot.due)
        names = (loan.name for loan in self._case.loans.values() if loan.kind == "loan")
        return new + sum(draw.outstanding(period) for name in names for draw in self._case.opened(name))

    def amounts(self) -> Iterator[tuple[str, Slot, Expression]]:
        """Yields each loan, slot and amount drawn, for locks. A case with locks groups no loans."""
        return ((group[0].name, slot, amount) for group, drawn in self._drawn for slot, amount in drawn.items())

    def draws(self, value: Callable[[Expression], float]) -> Iterator[tuple[str, Slot, float]]:
        """Yields the solved draws. What a group of identical loans draws is split evenly over as few as can hold it."""
        for group, drawn in self._drawn:
            unused = list(group)
            for slot, variable in drawn.items():
                if (amount := value(variable)) <= 0:
                    continue
                if len(group) == 1:
                    yield group[0].name, slot, amount
                    continue
                parts = max(1, math.ceil(amount / group[0].limit - 1e-7))
                for _ in range(parts):
                    yield (unused.pop(0) if unused else group[0]).name, slot, amount / parts

    def _most_at_once(self, payments: float, receipts: float) -> float:
        """Returns a big-M on the amount that any plan has reason to borrow or deposit at once."""
        case, cash, loans = self._case, self._cash, self._case.loans.values()
        amount = payments + abs(cash.opening) + abs(cash.minimum) + sum(map(abs, cash.flows))
        amount += sum(draw.amount + draw.interest for draw in case.open_loans) + case.forced.get(("loan", None), 0.0)
        if any(loan.kind == "deposit" for loan in loans):
            amount += receipts
            if has_arbitrage(loans, case.calendar, case.settings.planner, "yes"):
                amount += sum(loan.limit * len(self._slots[loan.name]) for loan in loans if loan.limit < math.inf)
        # The fastest that money can grow in each period.
        growth = [1.0] * len(case.calendar.names)
        for loan in loans:
            for slot in self._slots[loan.name]:
                for period in range(slot.period, slot.due):
                    growth[period] = max(growth[period], loan.growth ** (1 / (slot.due - slot.period)))
        return amount * math.prod(growth)

    def _add(self, group: list[Loan], most_at_once: float) -> None:
        model, loan = self._model, group[0]
        limit = credit_limit(group)
        drawn: dict[Slot, Expression] = {}
        for slot in self._slots[loan.name]:
            drawn[slot] = model.variable("draw", limit.value, derived=True, loan=loan.name, period=slot.period)
            model.implied_cap("loan_limit", drawn[slot], limit)
        self._drawn.append((group, drawn))
        sign = 1 if loan.kind == "loan" else -1
        opened = self._case.opened(loan.name)
        for draw in opened:
            if draw.due is not None:
                self.flows[draw.due].append(-sign * (draw.amount + draw.interest))
                self.interest.append(sign * draw.interest)
        for slot, amount in drawn.items():
            self.flows[slot.period].append(sign * amount)
            self.flows[slot.due].append(-sign * loan.growth * amount)
            self.interest.append(sign * (loan.growth - 1) * amount)
            if loan.limit < math.inf and (loan.draws != 1 or opened):
                outstanding = [drawn[other] for other in drawn if other.time <= slot.time < other.until]
                if len(outstanding) > 1 or opened:
                    room = loan.limit - sum(draw.outstanding(slot.period) for draw in opened)
                    within = total(outstanding) <= (room + model.change(limit) if room >= 0 else 0.0)
                    model.require("loan_limit", within, loan=loan.name, period=slot.period)
        if loan.draws is not None and (len(group) > 1 or loan.draws < len(drawn)):
            self._limit_draws(group, drawn, limit, loan.draws, most_at_once)

    def _limit_draws(
        self, group: list[Loan], drawn: dict[Slot, Expression], limit: Param, count: int, most_at_once: float
    ) -> None:
        model, loan = self._model, group[0]
        most = min(loan.limit, most_at_once)
        if most == math.inf:
            message = "Draws needs a Limit here, because the plan's payments have no upper limit. Fill in Limit."
            raise InvalidInput([loan.row.problem("Limit", message)])
        at_once = len(group) if loan.limit < most_at_once else 1
        draws = {}
        for slot in drawn:
            decision = Decision(Stage.DETAIL, slot.period, loan.name)
            draws[slot] = model.integer("draws", decision, at_once, loan=loan.name, period=slot.period)
        allowed = model.param(Param(DRAWS, count, loan.row), len(group))
        model.require("draws", total(draws.values()) <= allowed, loan=loan.name)
        for slot, amount in drawn.items():
            key: Key = {"loan": loan.name, "period": slot.period}
            if most == loan.limit:
                more = model.change(limit, draws[slot] / len(group))
                model.require("drawn", amount <= most * draws[slot] + more, **key)
            else:
                model.switch("drawn", amount, most, draws[slot], **key)


def _identical_loans(case: Case) -> list[list[Loan]]:
    """Groups one-off loans on the same terms. They share their variables, which removes their symmetry."""
    groups: dict[object, list[Loan]] = defaultdict(list)
    for loan in case.loans.values():
        alike = loan.draws == 1 and not case.is_steered and not case.opened(loan.name)
        groups[(loan.kind, loan.term, loan.growth, loan.limit) if alike else loan.name].append(loan)
    return list(groups.values())


def balance_cash(model: Model, case: Case, cash: Cash, changes: Sequence[Expression]) -> Expression:
    """Adds the cash balances, given receipts less payments by period without Cash flows. Returns the last one."""
    carries_over, minimum = case.settings.cash_carry_over == "yes", Param(MINIMUM_CASH, cash.minimum, case.settings.row)
    carried: Expression = model.param(Param(OPENING_CASH, cash.opening, case.settings.row))
    closing = carried
    for period, (change, flow) in enumerate(zip(changes, cash.flows, strict=True)):
        closing = model.variable("cash", math.inf, -math.inf if carries_over else cash.minimum, period=period)
        if carries_over:
            model.floor("minimum_cash", closing, model.param(minimum))
        model.require("cash_balance", closing == change + flow + carried, firm=True, period=period)
        carried = closing if carries_over else cash.minimum
    return closing
