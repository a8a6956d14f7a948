"""Anneals the campaigns of all lines."""

from __future__ import annotations

import math
from collections.abc import Iterator
from random import Random

from ..cooling import Progress, allowed_loss
from .moves import CampaignMoves
from .schedule import CampaignSchedule
from .timeline import Campaign

_BATCH = 100  # moves at one temperature
_SAMPLE = 1000  # moves that set the first temperature
_HOT = 0.05  # the first temperature is this quantile of what changing the order of campaigns loses
_COOLING = 40  # the last one is this many times lower


def anneal(start: CampaignSchedule, random: Random, progress: Progress) -> Iterator[list[list[Campaign]]]:
    """Yields the campaigns of each schedule that beats all before it."""
    schedule = start.with_lines(start.lines)
    moves, record = CampaignMoves(schedule, random), schedule.value
    hot, count = _first_temperature(schedule, moves), 0
    while (part := progress(count)) < 1:
        temperature = hot / _COOLING**part
        for _ in range(_BATCH):
            if edits := moves.draw():
                schedule.attempt(edits, allowed_loss(temperature, random))
        count += _BATCH
        if schedule.value < record - 1e-9 * abs(record):
            record = schedule.value
            yield [list(line) for line in schedule.lines]


def _first_temperature(schedule: CampaignSchedule, moves: CampaignMoves) -> float:
    losses = []
    for edits in filter(None, (moves.draw() for _ in range(_SAMPLE))):
        line, first, stop, new = edits[0]
        if [campaign.state for campaign in new] != [campaign.state for campaign in schedule.lines[line][first:stop]]:
            losses.append(schedule.attempt(edits, -math.inf))
    losses = sorted(loss for loss in losses if loss > 1e-9 * abs(schedule.value))
    return losses[int(_HOT * len(losses))] if losses else 0.0
