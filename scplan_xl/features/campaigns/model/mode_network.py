"""Models a campaign line as a flow of one unit through its modes, slice by slice.

    in mode before the slice = stays + Σ changeovers that start in it, from that mode
    in mode after the slice  = stays + Σ changeovers that end in it, into that mode
    time in mode = working time × stays + its share of the time that a changeover leaves free

Changeovers that a hub covers have one variable for leaving the old mode and one for entering the new one:

    Σ leaves = Σ enters = flow,    Σ leaves and enters of a group of modes ≤ flow

Only "in mode" and changeovers over several slices need to be binary; the rest follows.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ....milp.decisions import Decision, Stage
from ....milp.keys import Key
from ....milp.model import Expression, total
from ....milp.structure import HubTransitions, Transition
from ....planners.periods.builder import ModelBuilder, Value
from ...production.model.making import working_time_change
from ...production.records import Line
from ..records import ChangeoverTerms
from .changeovers import OVERRUN, ChangeoverOptions, State, changeover_options
from .hubs import Hub


class Arc(NamedTuple):
    """A changeover that the line could do, or the half of one that leads into or out of a hub."""

    old: State | None  # None out of a hub
    slice: int
    last_slice: int
    free: float  # working time left in its first and last slice together; at most this, for a half
    happens: Expression
    before: Expression | None  # time in the old mode; None when it starts and ends in one slice


class ModeNetwork:
    def __init__(
        self, builder: ModelBuilder, line: Line, products: dict[str, list[str]], with_minimum: set[str]
    ) -> None:
        """`products` are by mode. In the modes `with_minimum`, a campaign has a Min run or a Min campaign."""
        self._builder = builder
        self._line = line
        self.line = line.name
        self._products = products
        self.slices = range(len(line.steps))
        self.working = [step.working for step in line.steps]
        first = line.initial_mode or line.modes[0]
        self.states = [State(mode) for mode in line.modes] + ([State(first, True)] if first in with_minimum else [])

        may_open = [state for state in self.states if line.initial_mode in (None, state.mode)]
        opening = self._binaries(may_open, 0, opening=True) if len(may_open) > 1 else {may_open[0]: 1}
        if len(may_open) > 1:
            builder.model.require("one_mode", total(opening.values()) == 1, firm=True, line=line.name)
        # By boundary: before the first slice, then after each.
        self.in_mode: list[dict[State, Expression]] = [{state: opening.get(state, 0) for state in self.states}]
        self.time: list[dict[State, Expression]] = []  # by slice
        # By the slice in which they start and their old state, and by the one in which they end and their new state.
        self.leaving: list[dict[State, list[Arc]]] = [defaultdict(list) for _ in self.slices]
        self.entering: list[dict[State, list[Arc]]] = [defaultdict(list) for _ in self.slices]
        self._known_options: dict[object, ChangeoverOptions] = {}
        self._spanning: list[list[Arc]] = [[] for _ in self.slices]  # changeovers that take all of a slice
        self._hub_links: list[HubTransitions] = []
        self._links: list[Transition] = []
        for k in self.slices:
            with builder.model.structure.slice_of(line.name, self.period(k)):
                self._add_slice(k)
        steps = [[chosen[state] for state in self.states] for chosen in self.in_mode]
        builder.model.structure.sequence(steps, self._links, self._hub_links)

    def period(self, k: int) -> int:
        return self._line.steps[k].period

    def key(self, k: int, mode: str | None = None) -> Key:
        return {"line": self.line, "mode": mode, "period": self.period(k), "step": k}

    def _binaries(self, states: list[State], k: int, opening: bool = False) -> dict[State, Expression]:
        """Adds a binary for being in each state after slice k, or else before the first."""
        model, period = self._builder.model, 0 if opening else self.period(k)
        key: Key = {"line": self.line} if opening else self.key(k)
        return {s: model.integer("in_mode", self._decision(s, period), **key | {"mode": s.mode}) for s in states}

    def _decision(self, state: State, period: int) -> Decision:
        return Decision(Stage.PRODUCTION, period, self._line.name, tuple(self._products[state.mode]))

    def changeovers(self, value: Value) -> Iterator[tuple[State, State, int, int]]:
        """Yields the old and new state and the first and last slice of each changeover in a solution."""
        state, k = self.state_at(0, value), 0
        while k < len(self.working):
            taken = (arc for arc in self.leaving[k][state] if value(arc.happens) > 0.5)
            if arc := next(taken, None):
                new = self.state_at(arc.last_slice + 1, value)
                yield state, new, k, arc.last_slice
                state, k = new, arc.last_slice
            k += 1

    def state_at(self, boundary: int, value: Value) -> State:
        return max(self.states, key=lambda state: value(self.in_mode[boundary][state]))

    def _add_slice(self, k: int) -> None:
        model, working = self._builder.model, self.working[k]
        hubs, pairs = self._options(k)
        free = [time for old, new, change in pairs for time in self._add_pair(k, old, new, change)]
        free += [self._add_hub(k, hub) for hub in hubs]
        after = self._binaries(self.states, k)
        # Redundant here, but not in the relaxation that adds up the slices of a period.
        model.require("one_mode", total(after.values()) <= 1, tightening=True, **self.key(k))
        # Any further working time goes to the shares of the modes that the line starts or ends the slice in.
        shares = []
        time: dict[State, Expression] = {}
        for number, state in enumerate(self.states):
            leaving, entering = self.leaving[k][state], self.entering[k][state]
            key = self.key(k, state.mode)
            stays = model.variable("stays", 1, **key)
            self._links.append(Transition(k + 1, number, number, k + 1, stays))
            outflow, inflow = (total([stays, *(arc.happens for arc in arcs)]) for arcs in (leaving, entering))
            model.require("mode_before", outflow == self.in_mode[k][state], firm=True, **key)
            model.require("mode_after", inflow == after[state], firm=True, **key)
            share = model.variable("share", working, derived=True, **key)
            left = total(arc.free * arc.happens for arc in leaving + entering if arc.before is None)
            change = self._time_change(k, self.in_mode[k][state] + after[state], entering)
            model.require("share", share <= left + change, firm=True, **key)
            shares.append(share)
            until_leaving = (arc.before for arc in leaving if arc.before is not None)
            since_entering = (arc.free * arc.happens - arc.before for arc in entering if arc.before is not None)
            time[state] = total([working * stays, share, *until_leaving, *since_entering])
        worked = 1.0 - total(arc.happens for arc in self._spanning[k])
        change = self._time_change(k, worked, [arc for arcs in self.entering[k].values() for arc in arcs])
        model.require("slice_time", total(shares) == total(free) + change, firm=True, **self.key(k))
        self.in_mode.append(after)
        self.time.append(time)

    def _time_change(self, k: int, worked: Expression, ending: list[Arc]) -> Expression:
        """Returns the Param terms for slice k's time × `worked`, and for slices that arcs `ending` in k span."""
        spanned = ((j, arc.happens) for arc in ending if arc.slice < k for j in range(arc.slice + 1, k))
        return total(working_time_change(self._builder, self._line, j, slope) for j, slope in ((k, worked), *spanned))

    def _options(self, k: int) -> ChangeoverOptions:
        case, line = self._builder.case, self._line
        key = self.working[k], tuple(case.mode(line.name, mode, self.period(k)) for mode in line.modes)
        if key not in self._known_options:
            self._known_options[key] = changeover_options(case, line, self.states, k)
        return self._known_options[key]

    def _add_pair(self, k: int, old: int, new: int, change: ChangeoverTerms) -> list[Expression]:
        """Adds the changeover between two states. Returns the time that it leaves free, if it ends in this slice."""
        model, period = self._builder.model, self.period(k)
        left_free: list[Expression] = []
        key = self.key(k, self.states[old].mode) | {"to": self.states[new].mode}
        for last, free in self._endings(k, change.time):
            before = None
            if last == k:
                happens = model.variable("changeover", 1, **key)
                left_free.append(free * happens)
            else:
                happens = model.integer("changeover", self._decision(self.states[new], period), **key)
                before = model.variable("before", self.working[k], **key)
                model.require("starts", before <= min(free, self.working[k]) * happens, firm=True, **key)
                model.require("ends", before >= (free - self.working[last]) * happens, firm=True, **key)
            self._charge(change.cost, happens, period)
            arc = Arc(self.states[old], k, last, free, happens, before)
            self.leaving[k][self.states[old]].append(arc)
            self.entering[last][self.states[new]].append(arc)
            for between in range(k + 1, last):
                self._spanning[between].append(arc)
            self._links.append(Transition(k + 1, old, new, last + 1, happens))
        return left_free

    def _add_hub(self, k: int, hub: Hub) -> Expression:
        """Adds the changeovers through a hub. Returns the time that they leave free."""
        model, working, states = self._builder.model, self.working[k], self.states
        key = self.key(k)
        leaves = {old: model.variable("leaves", 1, **self.key(k, states[old].mode)) for old in hub.leave_time}
        enters = {new: model.variable("changeover", 1, **key, to=states[new].mode) for new in hub.enter_time}
        flow = model.variable("through_hub", 1, **key)
        model.require("hub", total(leaves.values()) == flow, firm=True, **key)
        model.require("hub", total(enters.values()) == flow, firm=True, **key)
        for group in hub.groups:
            in_group = total(side[state] for side in (leaves, enters) for state in group if state in side)
            model.require("hub", in_group <= flow, firm=True, **key)
        longest_stay = working - min(hub.enter_time.values())
        for old, happens in leaves.items():
            free = max(0.0, longest_stay - hub.leave_time[old])
            self.leaving[k][states[old]].append(Arc(states[old], k, k, free, happens, None))
        left_free = [-hub.leave_time[old] * happens for old, happens in leaves.items() if hub.leave_time[old]]
        for new, happens in enters.items():
            free = max(0.0, working - hub.enter_time[new])
            self.entering[k][states[new]].append(Arc(None, k, k, free, happens, None))
            self._charge(hub.cost[new], happens, self.period(k))
            left_free.append(free * happens)
        self._hub_links.append(HubTransitions(k + 1, hub.covered, leaves, enters))
        return total(left_free)

    def _charge(self, cost: float, happens: Expression, period: int) -> None:
        self._builder.cash.spend(cost, happens, period)
        self._builder.changeovers[self._line.name].append(happens)

    def _endings(self, k: int, time: float) -> Iterator[tuple[int, float]]:
        """Yields each slice in which a changeover that starts in slice k can end, with the time it leaves free."""
        if time <= self.working[k] * (1 + OVERRUN):
            yield k, max(0.0, self.working[k] - time)
            return
        between = 0.0
        for last in self.slices[k + 1 :] if self.working[k] else ():
            if between >= time * (1 - OVERRUN):
                return
            free = self.working[k] + between + self.working[last] - time
            if self.working[last] and free >= -OVERRUN * time:
                yield last, max(0.0, free)
            between += self.working[last]
