"""Holds the campaigns of all lines with their simulated cost, which a change updates only for the items it touches."""

from __future__ import annotations

from bisect import insort
from heapq import heappop, heappush
from itertools import accumulate
from operator import sub
from typing import NamedTuple

from .costing import Costing, Lot
from .store import SharedStore
from .timeline import Campaign, Timeline

_CROWDED = 0.9  # as a part of a shared store


class Splice(NamedTuple):
    """Puts other campaigns in the place of those from `first` up to `stop` on a line."""

    line: int
    first: int
    stop: int
    campaigns: list[Campaign]


class CampaignSchedule:
    def __init__(
        self, costing: Costing, timelines: list[Timeline], lines: list[list[Campaign]], with_store: bool = False
    ) -> None:
        self.costing = costing
        self.timelines = timelines
        self.lines = [list(campaigns) for campaigns in lines]
        items = self._items = costing.plant.items
        self._lots: list[list[Lot]] = [[] for _ in items]
        for number, lots in (pair for campaigns in lines for campaign in campaigns for pair in campaign.lots):
            self._lots[number] += lots
        self.due = [item.due for item in items]  # with what other items take of them
        self.made: list[list[float]] = []  # by item and period
        self._costs: list[float] = []
        for number, item in enumerate(items):
            self._lots[number].sort()
            cost, made = costing.cost(number, self._lots[number], self.due[number])
            self._costs.append(cost)
            self.made.append(made)
            for other, share in item.inputs:
                self.due[other] = [a + share * b for a, b in zip(self.due[other], accumulate(made), strict=True)]
        self._credits = [costing.credit(number, due) for number, due in enumerate(self.due)]
        self.value = sum(self._costs) - sum(self._credits)
        self.value += sum(self._line_cost(line, campaigns) for line, campaigns in enumerate(lines))
        self._store = SharedStore(items, self.made, self.due) if with_store else None
        self.value += self._store.cost if self._store else 0.0

    def with_lines(self, lines: list[list[Campaign]]) -> CampaignSchedule:
        """Returns a schedule of the same plant with these campaigns, evaluated afresh."""
        return CampaignSchedule(self.costing, self.timelines, lines, self._store is not None)

    def with_store_penalty(self) -> CampaignSchedule:
        """Returns the schedule with a penalty on overfilling the shared store, if near that. It is slower."""
        if SharedStore(self._items, self.made, self.due).load.max() < _CROWDED:
            return self
        return CampaignSchedule(self.costing, self.timelines, self.lines, with_store=True)

    def attempt(self, edits: list[Splice], allowed: float) -> float:
        """Makes the edits if they raise the cost by no more than `allowed`. Returns by how much they raise it.

        No two edits may be on the same line.
        """
        change = 0.0
        lots: dict[int, list[Lot]] = {}
        for line, first, stop, new in edits:
            old = self.lines[line][first:stop]
            change += self._line_cost(line, new) - self._line_cost(line, old)
            self._exchange_lots(lots, old, new)
        dues: dict[int, list[float]] = {}
        results, waiting, costing = [], sorted(lots), self.costing
        while waiting:
            item = heappop(waiting)
            cost, made = costing.cost(item, lots.get(item, self._lots[item]), dues.get(item, self.due[item]))
            change += cost - self._costs[item]
            results.append((item, cost, made))
            if self._items[item].inputs and made != self.made[item]:
                more = list(accumulate(map(sub, made, self.made[item])))
                for other, share in self._items[item].inputs:
                    if other not in dues and other not in lots:
                        heappush(waiting, other)
                    dues[other] = [a + share * b for a, b in zip(dues.get(other, self.due[other]), more, strict=True)]
        credits = {item: costing.credit(item, due) for item, due in dues.items()}
        for item, credit in credits.items():
            change -= credit - self._credits[item]
        if self._store and change - self._store.cost <= max(allowed, 0.0):
            change += self._store.attempt([(item, made, dues.get(item, self.due[item])) for item, _, made in results])
        if change <= allowed:
            self.value += change
            if self._store:
                self._store.accept()
            for line, first, stop, new in edits:
                self.lines[line][first:stop] = new
            for item, cost, made in results:
                self._costs[item], self.made[item] = cost, made
                self._lots[item] = lots.get(item, self._lots[item])
            for item, due in dues.items():
                self.due[item], self._credits[item] = due, credits[item]
        return change

    def _exchange_lots(self, lots: dict[int, list[Lot]], old: list[Campaign], new: list[Campaign]) -> None:
        """Notes in `lots` the new lots of each item whose lots change."""
        gone = [pair for campaign in old for pair in campaign.lots]
        for campaign in new:
            for pair in campaign.lots:
                if pair in gone:
                    gone.remove(pair)
                    continue
                item = pair[0]
                if item not in lots:
                    lots[item] = self._lots[item].copy()
                for lot in pair[1]:
                    insort(lots[item], lot)
        for item, own in gone:
            if item not in lots:
                lots[item] = self._lots[item].copy()
            for lot in own:
                lots[item].remove(lot)

    def _line_cost(self, line: int, campaigns: list[Campaign]) -> float:
        """Returns the cost of the changeovers between these campaigns, and their penalties."""
        costs, total, before = self.timelines[line].line.costs, 0.0, -1
        for campaign in campaigns:
            total += campaign.penalty + (costs[before][campaign.state] if before >= 0 else 0.0)
            before = campaign.state
        return total
