"""Checks that a plan's amounts keep the Locks, the frozen periods and the rules added from Python."""

from __future__ import annotations

from collections.abc import Iterator

from ...data.case import Case
from ...data.plan.choices import choices, closing_stock
from ...data.plan.tables import Plan
from ...verify.periods.rule_set import RuleSet
from ...verify.periods.wording import number, period_name
from ...verify.tolerance import differs, exceeds, falls_short
from ...verify.verdict import Violation
from .records import ChoiceIndex, Lock


def _check(case: Case, plan: Plan) -> Iterator[Violation]:
    if not case.is_steered:
        return
    amounts = choices(case, plan)
    index = ChoiceIndex(amounts)
    for lock in case.locks:
        amount = sum(amounts[choice] for choice in index.matching(lock.names) if lock.covers(choice))
        planned = lock.names.kind != "loan" or case.cash is not None
        if planned and (falls_short(amount, lock.least) or exceeds(amount, lock.most)):
            yield Violation("lock", _lock_message(case, lock, amount))
    for choice in dict.fromkeys((*amounts, *case.fixed.amounts)) if case.fixed else ():
        fixed, amount = case.fixed_amount(choice), amounts.get(choice, 0.0)
        if fixed is not None and differs(amount, fixed):
            what = f"The {choice.what} in {period_name(case, choice.period)}"
            change = "differs from the last plan's" if choice.kind == "mode" else f"is {number(amount)}"
            held = "which is frozen" if choice.kind == "mode" else f"but is fixed at {number(fixed)}"
            yield Violation("frozen", f"{what} {change}, {held}.")


def _check_added_rules(case: Case, plan: Plan) -> Iterator[Violation]:
    amounts = choices(case, plan) | closing_stock(plan) if case.rules_in_force else {}
    index = ChoiceIndex(amounts)
    for rule in case.rules_in_force:
        terms = [factor * amounts[choice] for names, factor in rule.terms for choice in index.matching(names)]
        value, size = sum(terms), sum(map(abs, terms))
        nearest = min(max(value, rule.least), rule.most)
        if differs(value, nearest, size):
            yield Violation(
                "added-rule", f'The plan misses the added rule "{rule.name}" by {number(abs(value - nearest))}.'
            )


def _lock_message(case: Case, lock: Lock, amount: float) -> str:
    names, when = lock.names, period_name(case, lock.names.period)
    row = f"row {lock.row.number} of {lock.row.sheet}"
    if names.kind == "mode":
        return f"{names.line} does not end {when} in mode {names.mode}, as {row} says."
    if lock.other_than:
        field, name = lock.other_than
        return f"The {names.what} in {when} has {number(amount)} of another {field} than {name}, against {row}."
    limit = "" if lock.least == lock.most else "at least " if amount < lock.least else "at most "
    wanted = lock.least if amount < lock.least else lock.most
    return f"The {names.what} in {when} is {number(amount)}, but {row} says {limit}{number(wanted)}."


RULE_SET = RuleSet(rules=(_check, _check_added_rules))
