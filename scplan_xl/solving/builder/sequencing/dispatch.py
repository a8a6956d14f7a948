"""A first schedule by a dispatching rule: whenever a line is free, it makes the item that runs out first."""

from __future__ import annotations

import math
from bisect import bisect_right
from heapq import heappop, heappush

from .costing import Costing
from .layout import Layout
from .schedule import Schedule


def first_schedule(costing: Costing, layouts: list[Layout]) -> Schedule:
    """Returns the cheapest schedule that the rule gives for a range of lot sizes and lead times."""
    best = idle_schedule(costing, layouts)
    cover, misses = 1, 0
    while cover <= costing.periods and misses < 2:
        found = min((_dispatch(costing, layouts, cover, lead) for lead in (0, cover)), key=lambda one: one.value)
        best, misses = (found, 0) if found.value < best.value else (best, misses + 1)
        cover += 1 + cover // 2
    return best


def idle_schedule(costing: Costing, layouts: list[Layout]) -> Schedule:
    """Returns a schedule with no changeover that the lines can do without."""
    return Schedule(costing, layouts, [layout.closed_chain([(layout.idlest, layout.horizon)]) for layout in layouts])


def _dispatch(costing: Costing, layouts: list[Layout], cover: int, lead: int) -> Schedule:
    """Each campaign covers `cover` periods, and starts at most `lead` periods before its item runs out.

    Lines are planned level by level, as the plan of one level is the demand of the next.
    """
    items = costing.shop.items
    depths = [0] * len(items)
    for number, item in enumerate(items):
        for other, _ in item.inputs:
            depths[other] = max(depths[other], depths[number] + 1)
    levels = [max((depths[m.item] for yields in one.line.yields for m in yields), default=0) for one in layouts]
    schedule = idle_schedule(costing, layouts)
    for level in sorted(set(levels)):
        numbers = [number for number, own in enumerate(levels) if own == level]
        runs = _runs([layouts[number] for number in numbers], _demand(schedule, depths, level), cover, lead)
        lines = list(schedule.lines)
        for number, own in zip(numbers, runs, strict=True):
            lines[number] = layouts[number].closed_chain(own)
        schedule = Schedule(costing, layouts, lines)
    return schedule


def _demand(schedule: Schedule, depths: list[int], level: int) -> list[list[float]]:
    """Returns what is due of each item. A user that is not planned yet counts as made just in time."""
    items = schedule.costing.shop.items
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


def _runs(layouts: list[Layout], due: list[list[float]], cover: int, lead: int) -> list[list[tuple[int, float]]]:
    """Returns, for each line, the state and the end of each campaign."""
    runs = [[(layout.idlest, 0.0)] for layout in layouts]
    have, last = [0.0] * len(due), len(due[0]) - 1
    runs_out = [bisect_right(own, 1e-9 * abs(own[-1])) for own in due]
    free = [(0, 0.0, number, -1) for number in range(len(layouts))]  # period, time, line and last changeover's slice
    while free:
        period, now, number, after = heappop(free)
        layout, state = layouts[number], runs[number][-1][0]
        line = layout.line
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
                place = layout.changeover(line.times[state][new], now, now, after)
                if place is None:
                    continue
                runs[number][-1] = state, place[0]
                runs[number].append((new, layout.horizon))
                now, after = place[0] + line.times[state][new], place[2]
                length = max(length, layout.shortest[new])
            now += length
            for item, rates, *_ in line.yields[new]:
                have[item] += rates[period] * length
                runs_out[item] = bisect_right(due[item], have[item] + 1e-9 * abs(due[item][-1]))
        else:
            now = layout.period_ends[period]
        if now < layout.horizon - layout.hair:
            heappush(free, (bisect_right(layout.period_ends, now + layout.hair), now, number, after))
    return runs
