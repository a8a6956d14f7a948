"""Says how far a plan may miss a rule: ABSOLUTE + RELATIVE × the size of the terms compared.

Solvers meet constraints to about 1e-7 to 1e-6, so less would refuse sound plans. A breach of 0.01% is a
hundred times the relative allowance.

The allowance is for amounts only. Whether a row exists is exact: however small, it needs its set-up,
pays its fixed cost and counts as a draw.
"""

from __future__ import annotations

ABSOLUTE = 1e-6
RELATIVE = 1e-6
_ROUNDING = 1e-12


def exceeds(amount: float, limit: float, scale: float = 0.0) -> bool:
    """Tells whether the amount is over the limit. `scale` is the size of any terms that cancelled out in them."""
    return amount > limit and amount - limit > ABSOLUTE + RELATIVE * max(abs(amount), abs(limit), scale)


def falls_short(amount: float, floor: float, scale: float = 0.0) -> bool:
    return exceeds(floor, amount, scale)


def differs(amount: float, target: float, scale: float = 0.0) -> bool:
    return exceeds(amount, target, scale) if amount > target else exceeds(target, amount, scale)


def matters(amount: float) -> bool:
    return amount > ABSOLUTE


def left_over(whole: float, part: float) -> float:
    """Returns whole − part for pricing. It forgives only rounding, as a large penalty makes a small rest count."""
    rest = whole - part
    return rest if rest > _ROUNDING * whole else 0.0
