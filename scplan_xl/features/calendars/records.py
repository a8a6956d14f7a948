"""Working hours and time scales."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate

from ...data.calendar import Calendar
from ...data.timing import snap


@dataclass(frozen=True)
class Hours:
    """The times at which a working calendar is open."""

    name: str
    shifts: tuple[tuple[float, float], ...]  # start and end, sorted, without closed times; they may overlap

    @cached_property
    def _starts(self) -> list[float]:
        return [start for start, _ in self.shifts]

    @cached_property
    def _latest_end(self) -> list[float]:
        """Lists the latest end among each shift and those before it."""
        return list(accumulate((end for _, end in self.shifts), max))

    @cached_property
    def _open_before(self) -> list[float]:
        """Lists the open time that has passed when each shift starts."""
        gaps = zip(self._starts, self._starts[1:], self._latest_end, strict=False)
        return list(accumulate((min(following, end) - start for start, following, end in gaps), initial=0.0))

    def _last_begun(self, time: float) -> int:
        return bisect_right(self._starts, snap(time)) - 1

    def fits(self, start: float, end: float) -> bool:
        """Tells whether the time from `start` to `end` lies within one shift."""
        shift = self._last_begun(start)
        return shift >= 0 and snap(end) <= self._latest_end[shift] and snap(start) < self._latest_end[shift]

    def open_time(self, start: float, end: float) -> float:
        def until(time: float) -> float:
            shift = self._last_begun(time)
            if shift < 0:
                return 0.0
            return self._open_before[shift] + min(time, self._latest_end[shift]) - self._starts[shift]

        return max(0.0, snap(until(snap(end)) - until(snap(start))))

    def part_way(self, start: float, end: float, part: float) -> float:
        """Returns the moment by which this part of the open time from `start` to `end` has passed."""
        left = part * self.open_time(start, end)
        for first, last in self.between(start, end):
            if left <= last - first + 1e-9:
                return first + left
            left -= last - first
        return end

    def between(self, start: float, end: float) -> Iterator[tuple[float, float]]:
        """Yields the open times from `start` to `end`, without overlaps."""
        for first, last in self.shifts[max(0, self._last_begun(start)) : self._last_begun(end) + 1]:
            first, last = max(first, start), min(max(last, self._latest_end[self._last_begun(first)]), end)
            if first < last:
                yield first, last
                start = last

    def opens(self, time: float) -> float:
        """Returns the first open instant from `time` on, given that there is one."""
        return time if self.fits(time, time) else self._starts[self._last_begun(time) + 1]


@dataclass(frozen=True)
class Scale:
    """A row of Time scales: steps that a line, fleet, stock or market has in place of the periods."""

    name: str
    steps: Calendar  # over the same horizon as the periods, so the first and the last may be short
    discrete: bool


@dataclass(frozen=True)
class Times:
    """Holds what the columns Calendar and Time scale refer to. Look a cell up with `.get(row.get(column))`."""

    periods: Calendar
    hours: Mapping[str | None, Hours] = field(default_factory=dict)
    scales: Mapping[str | None, Scale] = field(default_factory=dict)  # without those that repeat the periods

    def steps(self, scale: Scale | None) -> Calendar:
        return scale.steps if scale else self.periods

    def open_in(self, hours: str | None, period: int) -> bool:
        found = self.hours.get(hours)
        return found is None or found.open_time(*self.periods.edges[period : period + 2]) > 0
