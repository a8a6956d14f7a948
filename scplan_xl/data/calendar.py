"""Holds the periods of a case, and finds the period in which something happens or arrives."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from itertools import accumulate

from .schema.settings import DAYS_PER
from .timing import Timing, snap


@dataclass(frozen=True)
class Calendar:
    """Numbers the periods from 0. Times count from the start of the first, in the time unit."""

    names: tuple[str, ...]
    lengths: tuple[float, ...]
    unit: str = "day"
    start: datetime | None = None

    @property
    def periods(self) -> range:
        return range(len(self.names))

    @cached_property
    def last(self) -> int:
        return len(self.names) - 1

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: period for period, name in enumerate(self.names)}

    @cached_property
    def boundaries(self) -> tuple[float, ...]:
        """Lists the start of each period, and then the end of the last."""
        return tuple(accumulate(self.lengths, initial=0.0))

    def middle(self, period: int) -> float:
        return self.boundaries[period] + self.lengths[period] / 2

    @cached_property
    def edge_set(self) -> frozenset[float]:
        return frozenset(self.edges)

    @cached_property
    def edges(self) -> tuple[float, ...]:
        """Lists the boundaries after `snap`, so that they can be compared with the times of a Timing."""
        return tuple(map(snap, self.boundaries))

    def holding(self, time: float) -> int:
        """Returns the period of an instant. A boundary belongs to the later one, and the horizon's end to the last."""
        return min(bisect_right(self.edges, snap(time)) - 1, self.last)

    def ending(self, time: float) -> int:
        """Returns the period of the last instant before `time`."""
        return min(max(bisect_left(self.edges, snap(time)) - 1, 0), self.last)

    def shares(self, timing: Timing) -> list[tuple[int, float]]:
        """Returns the periods that a Timing touches, each with its share of the goods."""
        start, end, just_before = timing
        if start == end:
            return [(self.ending(end) if just_before else self.holding(end), 1.0)]
        return [
            (period, (min(end, self.edges[period + 1]) - max(start, self.edges[period])) / (end - start))
            for period in range(self.holding(start), self.ending(end) + 1)
        ]

    @cached_property
    def _landings(self) -> dict[tuple[int, float], int | None]:
        """Caches `landing`, as all lanes, sales and loans ask for the same few."""
        return {}

    def landing(self, period: int, duration: float) -> int | None:
        """Returns the period in which something that leaves at mid-period arrives, or None past the horizon."""
        if (period, duration) not in self._landings:
            # A boundary belongs to the later period, also when rounding puts the sum just before it.
            moment = self.middle(period) + duration + 1e-9 * self.lengths[period]
            landed = bisect_right(self.boundaries, moment) - 1
            self._landings[period, duration] = landed if landed <= self.last else None
        return self._landings[period, duration]

    def date(self, time: float) -> datetime | None:
        """Returns a time's date to the minute, or None without a start date or past the last possible date."""
        if self.start is None:
            return None
        try:
            return self.start + timedelta(minutes=round(time * DAYS_PER[self.unit] * 1440))
        except OverflowError:
            return None
