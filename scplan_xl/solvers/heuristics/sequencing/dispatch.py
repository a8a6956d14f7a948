"""Builds a first schedule by a dispatching rule: whenever a line is free, it makes the item that runs out first."""

from __future__ import annotations

import math
from bisect import bisect_right
from heapq import heappop, heappush

from .costing import Costing
from .schedule import CampaignSchedule
from .timeline import Timeline


def first_schedule(costing: Costing, timelines: list[Timeline]) -> CampaignSchedule:
    """Returns the cheapest schedule that the rule gives for a range of lot sizes and lead times."""
    best = idle_schedule(costing, timelines)
    cover, misses = 1, 0
    while cover <= costing.periods and misses < 2:
        found = min((_dispatch(costing, timelines, cover, lead) for lead in (0, cover)), key=lambda one: one.value)
        best, misses = (found, 0) if found.value < best.value else (best, misses + 1)
        cover += 1 + cover // 2
    return best


def idle_schedule(costing: Costing, timelines: list[Timeline]) -> CampaignSchedule:
    """Returns a schedule with no changeover that the lines can do without."""
    return CampaignSchedule(
        costing, timelines, [timeline.closed_chain([(timeline.idlest, timeline.horizon)]) for timeline in timelines]
    )


def _dispatch(costing: Costing, timelines: list[Timeline], cover: int, lead: int) -> CampaignSchedule:
    """Schedules campaigns that cover `cover` periods and start at most `lead` periods before stock runs out.

    Lines are planned level by level, as the plan of one level is the demand of the next.
    """
    items = costing.plant.items
    depths = [0] * len(items)
    for number, item in enumerate(items):
        for other, _ in item.inputs:
            depths[other] = max(depths[other], depths[number] + 1)
    levels = [max((depths[m.item] for yields in one.line.yields for m in yields), default=0) for one in timelines]
    schedule = idle_schedule(costing, timelines)
    for level in sorted(set(levels)):
        numbers = [number for number, own in enumerate(levels) if own == level]
        runs = _runs([timelines[number] for number in numbers], _demand(schedule, depths, level), cover, lead)
        lines = list(schedule.lines)
        for number, own in zip(numbers, runs, strict=True):
            lines[number] = timelines[number].closed_chain(own)
        schedule = CampaignSchedule(costing, timelines, lines)
    return schedule


def _demand(schedule: CampaignSchedule, depths: list[int], level: int) -> list[list[float]]:
    """Returns what is due of each item. A user that is not planned yet counts as made just in time."""
    items = schedule.costing.plant.items
    if not any(item.inputs for item in items):
        return schedule.due
    due = [list(item.due) for item in items]
    for number, item in enumerate(items):
        so_far = 0.0
        for period, made in enumerate(schedule.made[number]):
            so_far += made
            used = so_far if depths[number] < level and any(schedule.made[number]) else max(0.0, due[number][period])
            for other, share in item.inputs:
                due[other][period] += share * used
    return due


def _runs(timelines: list[Timeline], due: list[list[float]], cover: int, lead: int) -> list[list[tuple[int, float]]]:
    """Returns, for each line, the state and the end of each campaign."""
    runs = [[(timeline.idlest, 0.0)] for timeline in timelines]
    have, last = [0.0] * len(due), len(due[0]) - 1
    runs_out = [bisect_right(own, 1e-9 * abs(own[-1])) for own in due]
    free = [(0, 0.0, number, -1) for number in range(len(timelines))]  # period, time, line and last changeover's slice
    while free:
        period, now, number, after = heappop(free)
        timeline, state = timelines[number], runs[number][-1][0]
        line = timeline.line
        options = [
            (runs_out[made.item], line.costs[state][new] * (new != state), made.unit_cost[period], new, made)
            for new, yields in enumerate(line.yields)
            for made in yields
            if runs_out[made.item] <= min(last, period + lead) and made.rate[period] and made.most[period]
            if new == state or line.times[state][new] < math.inf
        ]
        if options:
            *_, new, made = min(options, key=lambda option: option[:4])
            wanted = due[made.item][min(last, max(period, runs_out[made.item]) + cover - 1)] - have[made.item]
            length = min(wanted, made.most[period] * cover) / made.rate[period]
            if new != state:
                place = timeline.changeover(line.times[state][new], now, now, after)
                if place is None:
                    continue
                runs[number][-1] = state, place[0]
                runs[number].append((new, timeline.horizon))
                now, after = place[0] + line.times[state][new], place[2]
                length = max(length, timeline.shortest[new])
            now += length
            for item, rates, *_ in line.yields[new]:
                have[item] += rates[period] * length
                runs_out[item] = bisect_right(due[item], have[item] + 1e-9 * abs(due[item][-1]))
        else:
            now = timeline.period_ends[period]
        if now < timeline.horizon - timeline.tolerance:
            heappush(free, (bisect_right(timeline.period_ends, now + timeline.tolerance), now, number, after))
    return runs
