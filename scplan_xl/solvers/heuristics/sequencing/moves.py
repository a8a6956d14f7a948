"""Draws random changes to a schedule: resize, insert, remove, replace, swap, move, merge and split campaigns."""

from __future__ import annotations

import math
from bisect import bisect_left
from functools import partial
from operator import attrgetter
from random import Random

from .schedule import CampaignSchedule, Splice
from .splicing import Runs, runs_of, splice

_END = attrgetter("end")


class CampaignMoves:
    def __init__(self, schedule: CampaignSchedule, random: Random) -> None:
        self._schedule = schedule
        self._edit = partial(splice, schedule)
        self._random = random.random
        self._makers: dict[int, list[tuple[int, int]]] = {}  # by item: lines and states
        for number, timeline in enumerate(schedule.timelines):
            for state, yields in enumerate(timeline.line.yields):
                for made in yields:
                    self._makers.setdefault(made.item, []).append((number, state))
        shares = (
            (self._resize, 6),
            (self._insert, 3),
            (self._remove, 1),
            (self._replace, 1),
            (self._swap, 2),
            (self._relocate, 3),
            (self._merge, 1),
            (self._split, 1),
            (self._transfer, 3 * any(len(makers) > 1 for makers in self._makers.values())),
        )
        self._kinds = [kind for kind, share in shares for _ in range(share)]

    def draw(self) -> list[Splice] | None:
        """Returns the edits of one random move, or None if it does not fit."""
        random, lines = self._random, self._schedule.lines
        place = int(random() * sum(map(len, lines)))
        line = 0
        while place >= len(lines[line]):
            place -= len(lines[line])
            line += 1
        return self._kinds[int(random() * len(self._kinds))](line, place)

    def _steps(self, mean: float) -> int:
        """Draws a geometrically distributed number from 0 up."""
        return int(-mean * math.log(1.0 - self._random()))

    def _near(self, line: int, at: int, mean: float) -> int | None:
        other = at + (1 + self._steps(mean)) * (1 if self._random() < 0.5 else -1)
        return other if 0 <= other < len(self._schedule.lines[line]) else None

    def _runs(self, line: int, first: int, stop: int) -> Runs:
        return runs_of(self._schedule.lines[line][first:stop])

    def _length(self, line: int, state: int, like: float) -> float:
        """Returns a length for a new campaign: its shortest, or up to a little more than `like`."""
        shortest, draw = self._schedule.timelines[line].shortest[state], self._random()
        return shortest if shortest and draw < 0.4 else max(shortest, 1.2 * like * self._random() ** 2)

    def _resize(self, line: int, at: int) -> list[Splice] | None:
        timeline, campaign = self._schedule.timelines[line], self._schedule.lines[line][at]
        if (other := self._near(line, at, 1.0)) is None:
            return None
        draw, length = self._random(), campaign.end - campaign.start
        if draw < 0.1:
            length = 0.0
        elif draw < 0.25:  # up to a period's end
            ends, edge = timeline.period_ends, campaign.end if other > at else campaign.start
            nearest = ends[max(0, bisect_left(ends, edge - timeline.tolerance) - (self._random() < 0.5))]
            length += nearest - edge if other > at else edge - nearest
        else:
            size = max(length, timeline.horizon / len(timeline.edges)) * math.exp(-4 * self._random())
            length += size if self._random() < 0.5 else -size
        return self._edit(line, at, at + 1, [(campaign.state, max(length, timeline.shortest[campaign.state]))], other)

    def _insert(self, line: int, at: int) -> list[Splice] | None:
        campaign, timeline = self._schedule.lines[line][at], self._schedule.timelines[line]
        state = int(self._random() * len(timeline.shortest))
        return self._put(line, at, state, self._length(line, state, campaign.end - campaign.start))

    def _put(self, line: int, at: int, state: int, length: float) -> list[Splice] | None:
        """Puts a new campaign before, after or in the middle of the one at `at`."""
        ((own, room),), draw = self._runs(line, at, at + 1), self._random()
        if draw < 0.2:
            part = (room - length) * self._random()
            if part < self._schedule.timelines[line].shortest[own]:
                return None
            return self._edit(line, at, at + 1, [(own, part), (state, length), (own, math.nan)], None)
        other = self._near(line, at, 1.5) if self._random() < 0.5 else None
        runs = [(own, math.nan if other is None else room), (state, length)]
        return self._edit(line, at, at + 1, runs if draw < 0.6 else runs[::-1], other)

    def _remove(self, line: int, at: int) -> list[Splice] | None:
        other = self._near(line, at, 1.0)
        return None if other is None else self._edit(line, at, at + 1, [], other)

    def _replace(self, line: int, at: int) -> list[Splice] | None:
        state = int(self._random() * len(self._schedule.timelines[line].shortest))
        return self._edit(line, at, at + 1, [(state, math.nan)], None)

    def _swap(self, line: int, at: int) -> list[Splice] | None:
        if (other := self._near(line, at, 1.5)) is None:
            return None
        first, stop = min(at, other), max(at, other) + 1
        runs = self._runs(line, first, stop)
        if self._random() < 0.3:  # each takes the other's time
            runs[0], runs[-1] = (runs[-1][0], runs[0][1]), (runs[0][0], math.nan)
            return self._edit(line, first, stop, runs, None)
        runs[0], runs[-1] = runs[-1], runs[0]
        return self._rewrite(line, first, stop, runs)

    def _relocate(self, line: int, at: int) -> list[Splice] | None:
        """Makes two neighbouring blocks of campaigns change places."""
        one, two = 1 + self._steps(0.6), 1 + self._steps(2.0)
        runs = self._runs(line, at, at + one + two)
        if len(runs) < one + two:
            return None
        cut = one if self._random() < 0.5 else two
        return self._rewrite(line, at, at + len(runs), runs[cut:] + runs[:cut])

    def _merge(self, line: int, at: int) -> list[Splice] | None:
        """Moves all or a part of a campaign's time to the next or the last campaign in the same state."""
        campaigns = self._schedule.lines[line]
        state = campaigns[at].state
        other = next((k for k in range(at + 1, min(at + 12, len(campaigns))) if campaigns[k].state == state), None)
        if other is None:
            return None
        runs = self._runs(line, at, other + 1)
        giver, taker = (0, -1) if self._random() < 0.5 else (-1, 0)
        spare = runs[giver][1] - self._schedule.timelines[line].shortest[state]
        if self._random() < 0.5 and spare > 0:
            runs[giver], runs[taker] = (state, runs[giver][1] - spare * self._random()), (state, math.nan)
        else:
            runs[taker] = state, math.nan
            del runs[giver]
        return self._edit(line, at, other + 1, runs, None)

    def _split(self, line: int, at: int) -> list[Splice] | None:
        """Moves a part of a campaign to a new one nearby."""
        if (other := self._near(line, at, 2.0)) is None:
            return None
        first, stop = min(at, other), max(at, other) + 1
        runs = self._runs(line, first, stop)
        state, length = runs[at - first]
        runs[at - first] = state, math.nan
        part = [(state, self._length(line, state, 0.7 * length))]
        return self._edit(line, first, stop, runs + part if other > at else part + runs, None)

    def _transfer(self, line: int, at: int) -> list[Splice] | None:
        """Hands a campaign's item to another line at about the same time, perhaps in exchange for what runs there."""
        schedule, random = self._schedule, self._random
        campaign, timeline = schedule.lines[line][at], schedule.timelines[line]
        if not campaign.lots:
            return None
        makers = self._makers[campaign.lots[0][0]]
        there, state = makers[int(random() * len(makers))]
        if there == line:
            return None
        length = campaign.end - campaign.start
        scale = schedule.timelines[there].horizon / (timeline.horizon or 1.0)
        moment = scale * (campaign.start + length * (3 * random() - 1))
        place = min(bisect_left(schedule.lines[there], moment, key=_END), len(schedule.lines[there]) - 1)
        displaced, draw = schedule.lines[there][place], random()
        if displaced.state == state:
            other = self._near(there, place, 1.0)
            longer = [(state, displaced.end - displaced.start + 1.5 * scale * length * random())]
            taken = None if other is None else self._edit(there, place, place + 1, longer, other)
        elif draw < 0.4:
            taken = self._edit(there, place, place + 1, [(state, math.nan)], None)
            back = [own for made in displaced.lots for maker, own in self._makers[made[0]] if maker == line]
            if taken and back:
                given = self._edit(line, at, at + 1, [(back[0], math.nan)], None)
                return given and given + taken
        else:
            shortest = schedule.timelines[there].shortest[state]
            taken = self._put(there, place, state, max(shortest, scale * length * (0.3 + random())))
        given = taken and (self._remove if random() < 0.7 else self._replace)(line, at)
        return given and taken and given + taken

    def _rewrite(self, line: int, first: int, stop: int, runs: Runs) -> list[Splice] | None:
        """Lets any of the runs, or a neighbour, take up the difference in time."""
        pick = int(self._random() * (len(runs) + 1))
        if pick == len(runs) and stop < len(self._schedule.lines[line]):
            return self._edit(line, first, stop, runs, stop)
        runs[pick % len(runs)] = runs[pick % len(runs)][0], math.nan
        return self._edit(line, first, stop, runs, None)
