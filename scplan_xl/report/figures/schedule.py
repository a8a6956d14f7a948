"""What each line does and when: runs with their producing time, changeovers and set-ups, and the load they add up to.

A plan counts working time, which leaves out downtime. Downtime is spread evenly over a period, so working time is
stretched to fill each slice on the clock. Within a run, production comes first and idle time after it.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from ...data.case import Case
from ...data.plan.tables import Plan
from ...data.plan.totals import totals
from ...data.timing import snap
from ...features.batches.records import Batch, Task
from ...features.campaigns.records import Changeover
from ...features.production.records import Line, Make
from ..numbers import excess, share


class TimedRun(NamedTuple):
    """The producing part of a run. On a lots line it has no campaign, and no place within its step."""

    mode: str
    period: int
    time: float
    makes: list[Make]
    campaign: int | None = None  # counted from 1 on each line
    start: float | None = None
    end: float | None = None
    step: int = 0  # of its line


class TimedChangeover(NamedTuple):
    """A changeover, or a set-up on a lots line, which has no old mode and no place within its period."""

    old: str | None
    new: str
    period: int
    time: float
    cost: float
    start: float | None = None
    end: float | None = None


class TimedBatch(NamedTuple):
    """A batch with its start and end times."""

    batch: Batch
    task: Task
    start: float
    end: float

    @property
    def cost(self) -> float:
        return self.task.fixed_cost + self.task.unit_cost * self.batch.quantity


@dataclass
class LineSchedule:
    line: Line
    available: float  # without downtime, and with the extra time worked
    down: float  # and closed
    runs: list[TimedRun] = field(default_factory=list)
    changeovers: list[TimedChangeover] = field(default_factory=list)
    batches: list[TimedBatch] = field(default_factory=list)
    extra_time: dict[int, float] = field(default_factory=dict)  # by step

    @property
    def producing(self) -> float:
        return sum(run.time for run in self.runs) + sum(timed.task.duration for timed in self.batches)

    @property
    def changing(self) -> float:
        return sum(changeover.time for changeover in self.changeovers)

    @property
    def busy(self) -> float:
        return self.producing + self.changing

    @property
    def idle(self) -> float:
        return excess(self.available, self.busy)

    @property
    def utilisation(self) -> float:
        return share(self.busy, self.available)


_Times = dict[int, dict[str, float]]  # slice, mode
_Makes = dict[tuple[str | None, str | None, int], list[Make]]  # line, mode, slice


def schedules(case: Case, plan: Plan) -> list[LineSchedule]:
    times: dict[str, _Times] = defaultdict(lambda: defaultdict(dict))
    for run in plan.runs:
        times[run.line][run.slice][run.mode] = run.time
    extra: dict[str, dict[int, float]] = defaultdict(dict)
    for (name, mode, step), time in plan.extra_times().items():
        extra[name][step] = extra[name].get(step, 0.0) + time
        if mode is not None:
            times[name][step][mode] = times[name][step].get(mode, 0.0) + time
    makes: _Makes = defaultdict(list)
    for make in plan.makes:
        makes[make.line, make.mode, make.slice].append(make)
        if make.line is not None and make.mode is not None:  # a run too short to be listed may still make a trace
            times[make.line][make.slice].setdefault(make.mode, 0.0)
    changeovers = defaultdict(list)
    for changeover in sorted(plan.changeovers, key=lambda changeover: changeover.slice):
        changeovers[changeover.line].append(changeover)
    routed = totals(
        ((step.line, make.product, make.period), step.time * make.quantity)
        for make in plan.makes
        for step in case.routings.get((make.site, make.product), ())
    )

    batches = defaultdict(list)
    for batch in sorted(plan.batches, key=lambda batch: (batch.slice, batch.machine)):
        task, start = case.tasks[batch.line, batch.task], case.lines[batch.line].steps[batch.slice].start
        batches[batch.line].append(TimedBatch(batch, task, start, snap(start + task.duration)))

    found = []
    for name, line in case.lines.items():
        available = sum(case.capacity(name, period) for period in case.calendar.periods)
        down = excess(case.calendar.boundaries[-1] * line.units, available)
        schedule = LineSchedule(line, available + sum(extra[name].values()), down, extra_time=extra[name])
        if line.kind == "batch":
            schedule.batches = batches[name]
        elif line.kind == "campaign":
            _add_campaigns(case, schedule, times[name], makes, changeovers[name])
        else:
            _add_lots(case, schedule, times[name], makes, routed)
        found.append(schedule)
    return found


def time_to_make(case: Case, make: Make) -> float:
    if make.line is None or make.mode is None:
        return make.quantity * sum(step.time for step in case.routings[make.site, make.product])
    rate = case.outputs[make.line, make.mode, make.product, make.period].rate
    return make.quantity / rate if rate else 0.0


def _producing(case: Case, makes: list[Make]) -> float:
    """Returns a run's producing time: that of its slowest product, or the sum if the products share the time."""
    times = [time_to_make(case, make) for make in makes]
    shared = any(case.mode(make.line or "", make.mode or "", make.period).shared_time for make in makes)
    return sum(times) if shared else max(times, default=0.0)


def _add_lots(
    case: Case, schedule: LineSchedule, times: _Times, makes: _Makes, routed: dict[tuple[str, str, int], float]
) -> None:
    line = schedule.line.name
    for step in sorted(times):
        span = schedule.line.steps[step]
        start, end = span[:2] if schedule.line.scale else (None, None)
        for name in times[step]:
            mode, made = case.mode(line, name, span.period), makes.get((line, name, step), [])
            time = max(_producing(case, made), routed.get((line, name, span.period), 0.0), mode.min_run)
            schedule.runs.append(TimedRun(name, span.period, time, made, None, start, end, step))
            setting_up = mode.setup_time + mode.cleanup_time
            schedule.changeovers.append(
                TimedChangeover(None, name, span.period, setting_up, mode.setup_cost, start, end)
            )


def _add_campaigns(
    case: Case, schedule: LineSchedule, times: _Times, makes: _Makes, changeovers: list[Changeover]
) -> None:
    line = schedule.line

    def clock(index: int, worked: float, from_end: bool = False) -> float:
        start, end, _, working = line.steps[index]
        start = min(end, max(start, line.free_from[0]))
        working += (extra := schedule.extra_time.get(index, 0.0))
        part = 1 - share(worked, working) if from_end else share(worked, working)
        return line.hours.part_way(start, end, part) if line.hours and not extra else start + (end - start) * part

    for _, old, new, first, last in changeovers:
        period = line.steps[first].period
        time, cost = case.changeover(line.name, old, new, period)
        start = clock(first, times[first].get(old, 0.0))
        end = clock(last, times[last].get(new, 0.0), from_end=True) if time else start
        schedule.changeovers.append(TimedChangeover(old, new, period, time, cost, start, max(start, end)))

    ended = 0  # changeovers that end in an earlier slice
    for index in sorted(times):
        while ended < len(changeovers) and changeovers[ended].last_slice < index:
            ended += 1
        ending = changeovers[ended] if ended < len(changeovers) and changeovers[ended].last_slice == index else None
        entered = ending.new if ending else None
        for mode in sorted(times[index], key=lambda mode: mode == entered):
            if not (made := makes.get((line.name, mode, index))):
                continue
            time, run = _producing(case, made), times[index][mode]
            if mode == entered:
                start, end = clock(index, run, from_end=True), clock(index, excess(run, time), from_end=True)
            else:
                start, end = clock(index, 0.0), clock(index, time)
            campaign = ended + 1 + (mode == entered)
            schedule.runs.append(TimedRun(mode, line.steps[index].period, time, made, campaign, start, end, index))
