"""The planner's hand:  Min ≤ Σ amounts that a lock covers ≤ Max,    amount = that of the plan it is fixed to."""

from __future__ import annotations

import math
from collections import defaultdict

from ...case.limits import Limit
from ...case.records.cycle import Choice, Lock
from ...features.locks.limits import MAX, MIN, QUANTITY
from ...solving.keys import Key
from ...solving.model import Expression, Param, total
from .draft import Draft


def add_locks(draft: Draft) -> None:
    case, model = draft.case, draft.model
    together: dict[tuple[str, int], list[Choice]] = defaultdict(list)
    for choice in draft.chosen:
        together[choice[:2]].append(choice)
    for lock in case.locks:
        if lock.names.kind == "loan" and case.cash is None:  # the same case with free cash
            continue
        amount = total(part for c in together[lock.names[:2]] if lock.covers(c) for part in draft.chosen[c])
        key = _key(lock.names)
        if lock.least == lock.most:
            model.require("lock", amount == _side(draft, lock, QUANTITY, lock.least), **key)
            continue
        if lock.least:
            model.require("lock", amount >= _side(draft, lock, MIN, lock.least), **key)
        if lock.most < math.inf:
            model.require("lock", amount <= _side(draft, lock, MAX, lock.most), **key)
    for choice in dict.fromkeys((*draft.chosen, *case.fixed.amounts)) if case.fixed else ():
        if (fixed := case.fixed_amount(choice)) is not None:
            model.require("fixed", total(draft.chosen.get(choice, ())) == fixed, firm=True, **_key(choice))


def _key(choice: Choice) -> Key:
    return {field: name for field, name in choice._asdict().items() if name is not None}


def _side(draft: Draft, lock: Lock, limit: Limit, value: float) -> Expression:
    """Returns the value as a Param if a cell holds it, which is not so for a lock on a mode or an origin."""
    return draft.model.param(Param(limit, value, lock.row, lock.names.period)) if limit.column in lock.row else value
