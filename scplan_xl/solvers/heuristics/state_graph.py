"""Maps paths through a Sequence, each a state for every step, to the model's columns, and draws their neighbours."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...milp.decisions import StateSequence
from ...milp.matrix import Flags, Floats

Indices = NDArray[np.integer[Any]]


class StateGraph:
    """Numbers the arcs by step and by the states before and after. A path takes one arc in each step.

    An extra state stands for none: before the first step, and within a changeover that takes several steps.
    During such a changeover, a path names the state that it leads to.
    """

    def __init__(self, sequence: StateSequence) -> None:
        self._sequence = sequence
        self.steps, self.states = steps, states = sequence.states.shape
        shape = steps, states + 1, states + 1
        step = np.arange(steps)[:, None, None]
        self._ends = np.broadcast_to(step, shape).copy()
        self._ends[:, :states, :states] = sequence.ends
        self._ends[0, states, :states] = np.where(sequence.ends[0].diagonal() < 0, -1, 0)
        self._has_long_links = bool((self._ends > step).any())
        columns = np.full((3, *shape), -1)
        columns[0, :, :, :states] = sequence.states[:, None, :]
        columns[0, self._ends != step] = -1
        columns[1:, :, :states, :states] = sequence.links
        self.columns: Indices = columns.reshape(3, -1)  # the three that each arc sets; -1 for none
        self.possible: Flags = self._ends.ravel() >= 0

    def read(self, values: Floats) -> Indices:
        """Returns the path nearest to these values. A step in which they set no state takes the next one set."""
        weights = np.append(values, 0.0)[self._sequence.states]
        may_open = self._sequence.ends[0].diagonal() >= 0
        weights[0] = np.where(may_open, weights[0] + 1, 0)
        path = weights.argmax(axis=1)
        if not weights[1:].any():
            return np.full(self.steps, path[0])
        if (self._sequence.states[0] >= 0).any() and weights[0].max() == 1 and may_open[path[1]]:
            path[0] = path[1]
        known = np.flatnonzero(weights.max(axis=1) > 1e-6)
        nearest: Indices = path[known[np.minimum(np.searchsorted(known, np.arange(self.steps)), len(known) - 1)]]
        return nearest

    def write(self, path: Indices, values: Floats, written: Flags) -> None:
        """Sets all of the sequence's columns in `values`, and flags them as `written`."""
        ones, columns = self.columns[:, self.arcs(path[None].copy())[0]], self.columns[self.columns >= 0]
        written[columns], values[columns] = True, 0
        values[ones[ones >= 0]] = 1

    def arcs(self, paths: Indices) -> Indices:
        """Returns the arcs of one path in each row. It corrects, in place, a change of state within a changeover."""
        none = self.states
        before, after = np.full_like(paths, none), paths
        before[:, 1:] = paths[:, :-1]
        if self._has_long_links:
            after, until = paths.copy(), np.zeros(len(paths), int)
            for step in range(1, self.steps):
                busy = until >= step
                paths[busy, step] = paths[busy, step - 1]
                before[:, step] = np.where(busy, none, paths[:, step - 1])
                after[:, step] = np.where(until > step, none, paths[:, step])
                until = np.where(busy, until, self._ends[step, before[:, step], paths[:, step]])
        arcs: Indices = (np.arange(self.steps) * (none + 1) + before) * (none + 1) + after
        return arcs

    def neighbours(self, path: Indices, count: int, random: np.random.Generator) -> Indices:
        """Returns random paths that differ from this one by a move or two, mostly at the edges of campaigns."""
        if len(path) == 1:
            return np.arange(self.states)[:, None]
        edges = np.flatnonzero(np.diff(path, prepend=-1, append=-1))
        paths = np.tile(path, (count, 1))
        first = random.integers(len(path), size=count)
        paths = self._moved(paths, first, edges, random)
        twice = count // 3
        first = np.clip(first[:twice] + random.integers(-6, 7, twice), 0, len(path) - 1)
        paths[:twice] = self._moved(paths[:twice], first, edges, random)
        return paths

    def _moved(self, paths: Indices, first: Indices, edges: Indices, random: np.random.Generator) -> Indices:
        count, length = paths.shape

        def cut(after: Indices, mean: float) -> Indices:
            at = after + random.geometric(1 / mean, count)
            edge = edges[np.minimum(np.searchsorted(edges, at), len(edges) - 1)]
            return np.minimum(np.where(random.random(count) < 0.6, edge, at), length)

        edge = edges[np.searchsorted(edges, first, side="right") - 1]
        a = np.where(random.random(count) < 0.6, edge, first)
        far: Any = random.random(count) < 0.5
        b = np.where(far, cut(a, 6), cut(a, 1.5))
        c = np.where(far, cut(b, 1.5), cut(b, 6))
        a, b, c, step, kind = a[:, None], b[:, None], c[:, None], np.arange(length), random.random((count, 1))
        within = (step >= a) & (step < c)
        source = np.select(
            [within & (kind < 0.45), within & (kind < 0.6), within & (kind < 0.75)],
            [
                a + (step - a + b - a) % (c - a),  # two stretches change places
                np.minimum(step + np.minimum(b - a, 2), np.minimum(c, length - 1)),  # all a little earlier
                np.maximum(step - np.minimum(c - b, 2), np.maximum(a - 1, 0)),  # or later
            ],
            step,
        )
        paths = np.take_along_axis(paths, source, axis=1)
        # Or another state for a short stretch.
        refilled = (kind >= 0.75) & np.where(far[:, None], step >= b, step < b) & within
        return np.where(refilled, random.integers(self.states, size=(count, 1)), paths)
