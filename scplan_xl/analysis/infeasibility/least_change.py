"""Finds by bisection the least change to some values that gives a plan, in round numbers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from .oracle import FeasibilityOracle, Feasible, OutOfTime, Relaxable, Relaxed, loosened

_DIGITS = 3
_MOST_STEPS = 40
_FARTHEST = 1000  # the largest `part` for `_beyond`
_REFINEMENTS = 3


@dataclass(frozen=True)
class WayOut:
    """Holds new values with which a plan was found and verified."""

    relaxed: Relaxed
    least: bool  # proven: with any of them one last digit nearer its old value, there is no plan


def least_change(
    oracle: FeasibilityOracle, relaxables: Sequence[Relaxable], estimates: Relaxed | None = None
) -> WayOut | None:
    """Eases all the values fully, and then takes back as much of each as it can, one after another.

    Returns None if no plan could be verified. Raises OutOfTime.
    """
    reserve = 0.4 * oracle.seconds_left  # for finding the plan that bears the result out
    edge, least = loosened(relaxables), True
    for relaxable in relaxables:
        if oracle.seconds_left > reserve and oracle.quick(edge | {relaxable: relaxable.value}).possible:
            edge[relaxable] = relaxable.value
        elif relaxable.gradual:
            edge[relaxable], proven = threshold(oracle, edge, relaxable, reserve, (estimates or {}).get(relaxable))
            least = least and proven
    if oracle.thorough(edge) is Feasible.YES:
        return WayOut(edge, least)
    # The quick trials relaxed integrality or the price curves, and the real model needs more room.
    found, low, high = None, 0.0, 1.0

    def beyond(part: float) -> Relaxed:
        return {relaxable: _beyond(relaxable, value, part) for relaxable, value in edge.items()}

    with suppress(OutOfTime):
        while (answer := oracle.thorough(beyond(high))) is Feasible.NO and high < _FARTHEST:
            low, high = high, 4 * high
        if answer is not Feasible.YES:
            return None
        found = WayOut(beyond(high), least=False)
        for _ in range(_REFINEMENTS):
            part = low + (high - low) / 3
            if oracle.thorough(beyond(part)) is Feasible.YES:
                found, high = WayOut(beyond(part), least=False), part
            else:
                low = part
    return found


def threshold(
    oracle: FeasibilityOracle, others: Relaxed, relaxable: Relaxable, reserve: float, guess: float | None
) -> tuple[float, bool]:
    """Bisects for the least easing that is not ruled out, and tells whether the round number before it is."""
    bad, good = relaxable.value, relaxable.loosest
    guesses = []  # the estimate, and the round number before it that would prove it the least
    if guess is not None:
        guesses = [guess, _rounded(relaxable, guess + math.copysign(_last_digit(relaxable, guess), bad - good))]
    for step in range(_MOST_STEPS):
        # After several failures in a row, it is likely that nothing short of the loosest will do.
        value = _between(relaxable, bad, good, last_resort=step == 5 and good == relaxable.loosest)
        if value is None:
            return good, oracle.quick({**others, relaxable: bad}) in (Feasible.NO, Feasible.INVALID)
        value = next((one for one in guesses if min(bad, good) < one < max(bad, good)), value)
        if oracle.seconds_left < reserve:
            break
        if oracle.quick({**others, relaxable: value}).possible:
            good = value
        else:
            bad = value
    return good, False


def _between(relaxable: Relaxable, bad: float, good: float, last_resort: bool) -> float | None:
    """Picks a round number to try next. A limit may have to grow a thousandfold, so wide ranges split geometrically."""
    near, far = abs(bad - relaxable.value), abs(good - relaxable.value)
    if last_resort:
        distance = far - _last_digit(relaxable, good)
    elif far <= 4 * max(near, abs(relaxable.value)):
        distance = (near + far) / 2
    else:
        distance = math.sqrt(near * far) if near else abs(relaxable.value) or far / 30
    steps = (math.copysign(size, good - relaxable.value) for size in (distance, (near + far) / 2))
    values = (_rounded(relaxable, relaxable.value + step) for step in steps)
    return next((value for value in values if min(bad, good) < value < max(bad, good)), None)


def _last_digit(relaxable: Relaxable, value: float) -> float:
    """Returns the rounding step: the third digit of the new value or of the change, whichever is finer."""
    scale = min(abs(value - relaxable.value), max(abs(value), 1e-3 * abs(relaxable.value)))
    digit = 10.0 ** (math.floor(math.log10(scale)) + 1 - _DIGITS) if scale else 1.0
    return max(1.0, digit) if relaxable.whole else digit


def _rounded(relaxable: Relaxable, value: float) -> float:
    return round(value, -round(math.log10(_last_digit(relaxable, value)))) + 0.0


def rounded_looser(relaxable: Relaxable, value: float) -> float:
    """Rounds a value towards the loosest, unless it is a round number but for a solver's noise."""
    nearest = _rounded(relaxable, value)
    digit = math.copysign(_last_digit(relaxable, value), relaxable.loosest - relaxable.value)
    return nearest if (value - nearest) / digit < 1e-6 else _rounded(relaxable, nearest + digit)


def _beyond(relaxable: Relaxable, edge: object, part: float) -> object:
    """Eases a value further, by `part` times about twice its size, but not past its loosest."""
    if not relaxable.gradual or not isinstance(edge, float):
        return edge
    room = relaxable.loosest - edge
    room = math.copysign(min(abs(room), 2 * max(abs(edge), abs(edge - relaxable.value))), room)
    low, high = sorted((edge, relaxable.loosest))
    return min(high, max(low, _rounded(relaxable, edge + part * room)))
