"""Locks, amounts that are fixed to a plan, and rules added from Python.

Min ≤ Σ amounts that a lock covers ≤ Max,    amount = that of the plan it is fixed to
least ≤ Σ factor × amounts that a rule's term names ≤ most
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from ...data.limits import Limit
from ...milp.expressions import weighted
from ...milp.keys import Key
from ...milp.model import Expression, Param, total
from ...planners.periods.builder import ModelBuilder
from .limits import MAX, MIN, QUANTITY
from .records import Choice, ChoiceIndex, Lock


def add_locks(builder: ModelBuilder) -> None:
    case, model = builder.case, builder.model
    index = ChoiceIndex(builder.chosen)
    for lock in case.locks:
        if lock.names.kind == "loan" and case.cash is None:  # the comparison run with free cash has no loans
            continue
        amount = total(part for c in index.matching(lock.names) if lock.covers(c) for part in builder.chosen[c])
        key = _key(lock.names)
        if lock.least == lock.most:
            model.require("lock", amount == _bound(builder, lock, QUANTITY, lock.least), **key)
            continue
        if lock.least:
            model.require("lock", amount >= _bound(builder, lock, MIN, lock.least), **key)
        if lock.most < math.inf:
            model.require("lock", amount <= _bound(builder, lock, MAX, lock.most), **key)
    for choice in dict.fromkeys((*builder.chosen, *case.fixed.amounts)) if case.fixed else ():
        if (fixed := case.fixed_amount(choice)) is not None:
            model.require("fixed", total(builder.chosen.get(choice, ())) == fixed, firm=True, **_key(choice))


def add_rules(builder: ModelBuilder) -> None:
    amounts = named_amounts(builder) if builder.case.added_rules else {}
    index = ChoiceIndex(amounts)
    for name, terms, least, most in builder.case.rules_in_force:
        left = weighted((factor, part) for names, factor in terms for c in index.matching(names) for part in amounts[c])
        condition = left == most if least == most else left <= most if least == -math.inf else left >= least
        builder.model.require("rule", condition, firm=True, name=name)


def named_amounts(builder: ModelBuilder) -> dict[Choice, Sequence[Expression]]:
    """Returns the variables of each choice and closing stock. Choices are recorded only if `case.is_steered`."""
    stock = {
        Choice("stock", period, site, product=product): list(by_origin.values())
        for (site, product, period), by_origin in builder.closing.items()
    }
    return {**builder.chosen, **stock}


def _key(choice: Choice) -> Key:
    return {field: name for field, name in choice._asdict().items() if name is not None}


def _bound(builder: ModelBuilder, lock: Lock, limit: Limit, value: float) -> Expression:
    """Returns the value as a Param if a cell holds it, which is not so for a lock on a mode or an origin."""
    return builder.model.param(Param(limit, value, lock.row, lock.names.period)) if limit.column in lock.row else value
