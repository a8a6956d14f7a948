"""Drops the needless campaigns from a line's solved changeovers, and lays the rest out as runs."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass

from ....data.case import Case
from ...production.records import Line, Run
from ..records import Changeover, ChangeoverTerms


@dataclass
class CampaignSequence:
    case: Case
    line: Line
    working: list[float]  # by slice
    opening: str
    changeovers: list[tuple[Changeover, float]]  # in order, each with the time spent in its slice before it

    def _change(self, changeover: Changeover) -> ChangeoverTerms:
        period = self.line.steps[changeover.slice].period
        return self.case.changeover(self.line.name, changeover.old, changeover.new, period)

    def drop_empty_campaigns(self, busy: dict[str, list[int]]) -> None:
        """Drops campaigns that make nothing, which a solver is free to add where changeovers cost nothing.

        `busy` has, for each mode, the sorted slices in which it makes something.
        """
        position = 0
        while position <= len(self.changeovers):
            dropped = self._is_empty(position, busy) and self._drop(position)
            position = max(0, position - 1) if dropped else position + 1

    def _is_empty(self, position: int, busy: dict[str, list[int]]) -> bool:
        entered = self.changeovers[position - 1][0] if position else None
        slices = busy.get(entered.new if entered else self.opening, [])
        last = self.changeovers[position][0].slice if position < len(self.changeovers) else len(self.working)
        return bisect_left(slices, entered.last_slice if entered else 0) == bisect_left(slices, last + 1)

    def _drop(self, position: int) -> bool:
        """Removes a campaign if that takes no more time or money, and tells whether it did."""
        if position == 0:
            if self.line.initial_mode or not self.changeovers:
                return False
            self.opening = self.changeovers.pop(0)[0].new
            return True
        entered = self.changeovers[position - 1][0]
        if position == len(self.changeovers) and self.line.final_mode:
            return False
        if position == len(self.changeovers) or self.changeovers[position][0].new == entered.old:
            del self.changeovers[position - 1 : position + 1]
            return True
        left, before = self.changeovers[position]
        direct = left._replace(old=entered.old)
        old, new = self._change(left), self._change(direct)
        fits = new.time == old.time or (new.time < old.time and left.slice == left.last_slice)
        if not fits or new.cost > old.cost + self._change(entered).cost:
            return False
        self.changeovers[position - 1 : position + 1] = [(direct, before)]
        return True

    def runs(self) -> Iterator[Run]:
        spans: list[tuple[str, int, float]] = []
        mode, k = self.opening, 0
        for changeover, before in self.changeovers:
            spans += [(mode, whole, self.working[whole]) for whole in range(k, changeover.slice)]
            free = sum(self.working[changeover.slice : changeover.last_slice + 1]) - self._change(changeover).time
            spans += [(mode, changeover.slice, before), (changeover.new, changeover.last_slice, free - before)]
            mode, k = changeover.new, changeover.last_slice + 1
        spans += [(mode, whole, self.working[whole]) for whole in range(k, len(self.working))]
        return (Run(self.line.name, *span) for span in spans if span[2] > 1e-12 * self.working[span[1]] > 0)
