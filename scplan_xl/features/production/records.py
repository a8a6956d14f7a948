"""The typed input and the rows of a plan for lines and what they make."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ...data.calendar import Calendar
from ...data.rows import FromRow, Row
from ..calendars.records import Hours, Scale
from ..campaigns.records import Running


class LineStep(NamedTuple):
    """One of the steps in which a line is planned: a period, a slice, or a step of its own time scale."""

    start: float
    end: float
    period: int  # the one that holds its middle, whose rates and costs apply
    working: float  # the time it can work, summed over its units


@dataclass(frozen=True, slots=True)
class Line(FromRow):
    name: str
    site: str
    kind: str
    units: float
    slices: int  # per period; 1 unless it is a campaign line without a time scale
    initial_mode: str | None
    max_changeovers: int | None
    downtime: tuple[float, ...]  # by period
    modes: tuple[str, ...]  # without the products that only pass over it by Routings
    capacity: tuple[float, ...]  # by period: the time it can work, summed over its units
    steps: tuple[LineStep, ...]
    scale: Scale | None = None
    hours: Hours | None = None
    final_mode: str | None = None
    held: tuple[tuple[float, float], ...] = ()  # by work under way at the start: until when, and how many units
    running: Running | None = field(default=None, hash=False)
    downtime_rows: Mapping[int, Row] = field(default_factory=dict, compare=False, repr=False)  # by period

    @property
    def last_steps(self) -> dict[int, int]:
        """Maps each period that has a step to its last one."""
        return {step.period: index for index, step in enumerate(self.steps)}

    @property
    def free_from(self) -> list[float]:
        """Lists when each unit is first free, for a line with whole units."""
        held = [until for until, units in self.held for _ in range(round(units))]
        return held + [0.0] * (round(self.units) - len(held))

    def keeps_to(self, periods: Calendar) -> bool:
        """Tells whether each of its steps lies within a period, so that its values can differ by period."""
        return self.scale is None or periods.edge_set <= self.scale.steps.edge_set


@dataclass(frozen=True, slots=True)
class Output(FromRow):
    """A product that a mode yields in one period."""

    line: str
    mode: str
    product: str
    period: int
    rate: float
    unit_cost: float
    max: float
    batch_size: float  # 0: any quantity
    min_campaign: float
    slice_min: float = 0.0
    slice_max: float = math.inf
    slice_multiple: float = 0.0  # 0: any quantity


@dataclass(frozen=True, slots=True)
class Mode:
    """The set-up and run rules of one of a line's modes in one period."""

    setup_time: float = 0.0
    setup_cost: float = 0.0
    cleanup_time: float = 0.0
    min_run: float = 0.0
    shared_time: bool = False


class Run(NamedTuple):
    """Time in a mode, without set-up or changeover.

    A lots line has one for each mode it sets up, and for each routed product that passes over it
    (its `mode` is the product). A campaign line has one for each mode it spends time in during a slice;
    idle time counts, so its runs and changeovers fill the time it can work.
    """

    line: str
    mode: str
    slice: int
    time: float


class Make(NamedTuple):
    """A quantity made. Where a routing alone makes it, `line` and `mode` are None and `slice` is the period."""

    site: str
    line: str | None
    mode: str | None
    product: str
    period: int
    slice: int
    quantity: float
