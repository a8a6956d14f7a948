"""Places campaigns on a line's time axis, so that each changeover keeps to the rules of slices.

Time counts only working time, from the start of the horizon.
"""

from __future__ import annotations

import math
from bisect import bisect_right
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ....milp.campaign_plant import CampaignLine
from ..state_graph import Indices
from .costing import Costing, Lot

_TOLERANCE = 1e-9  # as a part of the longest slice


class Campaign(NamedTuple):
    state: int
    start: float  # when the changeover into it is done
    end: float  # when the next changeover begins
    first_slice: int  # in which the changeover into it begins; -1 for the opening campaign
    last_slice: int  # in which that changeover ends
    lots: list[tuple[int, list[Lot]]]  # what it can make, by item
    penalty: float  # for minimums that it misses


class Timeline:
    def __init__(self, line: CampaignLine, costing: Costing) -> None:
        self.line = line
        self._costing = costing
        self.edges = [0.0, *accumulate(line.working)]
        self.horizon = self.edges[-1]
        self.tolerance = _TOLERANCE * max(line.working)
        ends = dict(zip(line.periods, self.edges[1:], strict=True))
        self.period_ends = list(accumulate((ends.get(period, 0.0) for period in range(costing.periods)), max))
        # By state: the time that a campaign needs for its minimums, at the best of its rates.
        self.shortest = [
            max([least, *(made.least / max(made.rate) for made in yields if any(made.rate))])
            for least, yields in zip(line.min_runs, line.yields, strict=True)
        ]
        # The state to open in if the line is to do nothing.
        self.idlest = min(line.opening, key=lambda state: (state not in line.closing, self.shortest[state]))

    def changeover(self, time: float, wanted: float, earliest: float, after: int) -> tuple[float, int, int] | None:
        """Returns the begin nearest to `wanted` for a changeover that takes `time`, and its first and last slice.

        It begins no sooner than `earliest`, and in a later slice than `after`. Returns None past the horizon.
        """
        edges, tolerance, count = self.edges, self.tolerance, len(self.edges) - 1
        if wanted < earliest:
            wanted = earliest
        first = bisect_right(edges, wanted - tolerance) - 1
        if first <= after:
            first = after + 1
        while first < count:
            opens, last = edges[first], first
            while last < count and edges[last + 1] - opens < time - tolerance:
                last += 1
            if last == count:
                break
            if wanted < opens:
                wanted = opens
            latest = edges[last + 1] - time
            if last == first or edges[first + 1] > opens:
                if wanted <= latest + tolerance:
                    return wanted, first, last
                if latest >= earliest - tolerance and wanted - latest < edges[first + 1] - wanted:
                    return latest, first, last
            first += 1
        return None

    def campaign(self, state: int, start: float, end: float, first_slice: int, last_slice: int) -> Campaign:
        """Returns the campaign with a lot for each item and period. Its minimums are made first."""
        ends, tolerance, lots, penalty = self.period_ends, self.tolerance, [], 0.0
        for item, rates, unit_costs, most, least in self.line.yields[state]:
            carrying, worth, own = self._costing.carrying[item], self._costing.worth[item], []
            period, now, lacking = bisect_right(ends, start + tolerance), start, least
            while now < end - tolerance:
                until = ends[period] if ends[period] < end else end
                room = rates[period] * (until - now)
                if room > most[period]:
                    room = most[period]
                forced = lacking if lacking < room else room
                lacking -= forced
                price = unit_costs[period] + carrying[period]
                if room:
                    own.append((period, price, forced, room - forced if price <= worth[period] else 0.0))
                period, now = period + 1, until
            lots.append((item, own))
            if lacking > 1e-7 * least:
                penalty += self._costing.penalty * (1 + lacking / least)
        return Campaign(state, start, end, first_slice, last_slice, lots, penalty)

    def chain(self, runs: list[tuple[int, float]]) -> list[Campaign]:
        """Lays out a whole line from each campaign's state and wanted end. Those that do not fit are left out."""
        campaigns: list[Campaign] = []
        state, wanted = runs[0]
        start, first, last = 0.0, -1, -1
        for new, end in runs[1:]:
            time = self.line.times[state][new]
            place = None if time == math.inf else self.changeover(time, wanted, start + self.shortest[state], last)
            allowed = len(campaigns) < self.line.most_changeovers
            if place and allowed and place[0] + time + self.shortest[new] <= self.horizon + self.tolerance:
                campaigns.append(self.campaign(state, start, place[0], first, last))
                state, start, first, last = new, place[0] + time, place[1], place[2]
            wanted = end
        return [*campaigns, self.campaign(state, start, self.horizon, first, last)]

    def closed_chain(self, runs: list[tuple[int, float]]) -> list[Campaign]:
        """Lays out as many of the runs as the line allows, and ends them in a state that it may end in."""
        line, final = self.line, self.line.closing[0]
        for count in range(len(runs), 0, -1):
            kept, last = runs[:count], runs[count - 1][0]
            if last not in line.closing:
                begin = self.horizon - self.shortest[final] - line.times[last][final] - max(line.working)
                kept[-1:] = (last, begin), (final, self.horizon)
            campaigns = self.chain(kept)
            if campaigns[-1].state in line.closing:
                break
        return campaigns

    def path(self, campaigns: list[Campaign]) -> Indices:
        """Returns the state before the first slice and after each."""
        path = np.zeros(len(self.edges), int)
        for campaign in campaigns:
            path[campaign.first_slice + 1 :] = campaign.state
        return path

    def along(self, path: Indices) -> list[Campaign]:
        """Lays out a line that takes this path, with each changeover early in its slice."""
        changes = np.flatnonzero(np.diff(path)).tolist()
        ends = [*(self.edges[k] + 2 * self.tolerance for k in changes), self.horizon]
        return self.chain(list(zip(path[[0, *(k + 1 for k in changes)]].tolist(), ends, strict=True)))
