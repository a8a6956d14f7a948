"""Cooling schedules and the acceptance rule that the simulated annealers share."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from random import Random

Progress = Callable[[int], float]  # from the number of moves so far to the fraction of the run that is done


def progress_within(seconds: float, moves: float) -> Progress:
    """Measures a run that starts now, and ends after that time or that many moves, whichever comes first."""
    began = time.time()
    return lambda count: max(count / moves, (time.time() - began) / max(seconds, 1e-3))


def linear_cooling(began: float, seconds: float) -> float:
    """Returns the fraction of the first temperature that is left, which falls to 0 in that time."""
    return max(0.0, 1 - (time.time() - began) / seconds)


def allowed_loss(temperature: float, random: Random) -> float:
    """Draws the most that a move may lose under the Metropolis rule, so that pricing it can stop there."""
    return -temperature * math.log(1.0 - random.random())
