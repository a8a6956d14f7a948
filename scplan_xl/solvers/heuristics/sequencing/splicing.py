"""Lays out a rewritten stretch of a line.

One campaign takes up the difference in time, so the others keep their lengths and only shift.
"""

from __future__ import annotations

import math

from .schedule import CampaignSchedule, Splice
from .timeline import Campaign

Runs = list[tuple[int, float]]  # states and lengths

_PUSHED = 4  # campaigns after a stretch, at most


def runs_of(campaigns: list[Campaign]) -> Runs:
    return [(campaign.state, campaign.end - campaign.start) for campaign in campaigns]


def splice(
    schedule: CampaignSchedule, line: int, first: int, stop: int, runs: Runs, elastic: int | None
) -> list[Splice] | None:
    """Returns the edit that puts the runs in the place of a line's campaigns from `first` up to `stop`, if they fit.

    The difference in time goes to the campaign at `elastic`, outside that stretch, or else to the run of length NaN.
    """
    campaigns = schedule.lines[line]
    low, high = first, stop
    if elastic is not None:
        low, high = min(low, elastic), max(high, elastic + 1)
    if low and (low == first or elastic != low):
        low -= 1
    if high < len(campaigns) and high == stop:
        high += 1
    before, after = runs_of(campaigns[low:first]), runs_of(campaigns[stop:high])
    if elastic is not None:
        side, position = (before, 0) if elastic < first else (after, -1)
        side[position] = side[position][0], math.nan
    placed = _place(schedule, line, low, high, before + runs + after)
    return placed and [placed]


def _place(schedule: CampaignSchedule, line: int, first: int, stop: int, runs: Runs) -> Splice | None:
    """Lays the runs out in the place of these campaigns. It pushes later ones on if they do not fit."""
    timeline, campaigns = schedule.timelines[line], schedule.lines[line]
    times, shortest, tolerance = timeline.line.times, timeline.shortest, timeline.tolerance
    joined, spare = [runs[0]], campaigns[stop - 1].end - campaigns[first].start
    for run in runs[1:]:
        if run[0] == joined[-1][0]:
            joined[-1] = run[0], run[1] + joined[-1][1]
        else:
            spare -= times[joined[-1][0]][run[0]]
            joined.append(run)
    if spare == -math.inf or (first == 0 and joined[0][0] not in timeline.line.opening):
        return None
    if len(campaigns) - 1 + len(joined) - (stop - first) > timeline.line.most_changeovers:
        return None
    for _, length in joined:
        if length == length:  # not NaN
            spare -= length

    _, start, _, first_slice, last_slice, _, _ = campaigns[first]
    limit, position, wanted = stop + _PUSHED, 0, start
    spans: list[tuple[int, float, float, int, int]] = []
    while True:
        state, length = joined[position]
        position += 1
        earliest = start + shortest[state]
        if position == len(joined):
            end = campaigns[stop - 1].end
            if earliest <= end + tolerance and (stop == len(campaigns) or last_slice < campaigns[stop].first_slice):
                break
            if stop in (limit, len(campaigns)):
                return None
            joined.append((campaigns[stop].state, 0.0))
            stop += 1
        wanted += length if length == length else spare
        time = times[state][joined[position][0]]
        if (place := timeline.changeover(time, wanted, earliest, last_slice)) is None:
            return None
        spans.append((state, start, place[0], first_slice, last_slice))
        start, first_slice, last_slice = place[0] + time, place[1], place[2]
        wanted += time
    if stop == len(campaigns) and state not in timeline.line.closing:
        return None
    spans.append((state, start, end, first_slice, last_slice))
    old = campaigns[first:stop]
    return Splice(line, first, stop, [_same(old, span, tolerance) or timeline.campaign(*span) for span in spans])


def _same(campaigns: list[Campaign], span: tuple[int, float, float, int, int], tolerance: float) -> Campaign | None:
    """Returns the campaign that has this span, if any."""
    state, start, end, first_slice, _ = span
    for campaign in campaigns:
        if campaign.first_slice == first_slice and campaign.state == state:
            return campaign if abs(campaign.start - start) + abs(campaign.end - end) <= tolerance else None
    return None
