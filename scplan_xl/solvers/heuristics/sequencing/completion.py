"""Turns a simulated schedule into a plan: its modes are fixed, and the model itself gives the quantities.

So every rule holds, whether the simulation knows it or not. The model may refuse a campaign's minimum for lack of an
input or of room for the goods. Such campaigns are dropped.
"""

from __future__ import annotations

import math

import numpy as np

from ....milp.elastic import with_slack
from ....milp.matrix import Flags, Floats, Matrix
from ..dive import dive
from ..relaxation import Relaxation
from ..state_graph import StateGraph
from ..submip import sub_mip
from .schedule import CampaignSchedule

_REPAIRS = 4  # dropping a campaign can leave the next one without its input


def complete_schedule(matrix: Matrix, schedule: CampaignSchedule, patience: float, hasty: bool) -> Floats | None:
    """Returns the model's values for the schedule, or None if a dive finds no plan with its modes."""
    for _ in range(1 + _REPAIRS):
        values, fixed = np.zeros(matrix.width), np.zeros(matrix.width, bool)
        for sequence, timeline, campaigns in zip(matrix.sequences, schedule.timelines, schedule.lines, strict=True):
            StateGraph(sequence).write(timeline.path(campaigns), values, fixed)
        part = sub_mip(matrix, ~fixed, values, feasible=False)
        relaxation = Relaxation(part.matrix, interior=False)
        if relaxation.solve() < math.inf:
            found = dive(relaxation, patience, hasty)
            return None if found is None else part.expand(found)
        if not (missed := _missed_minimums(matrix, values, fixed)):
            break
        schedule = _without(schedule, missed)
    return None


def _missed_minimums(matrix: Matrix, values: Floats, fixed: Flags) -> set[tuple[int, int, int]]:
    """Returns the line, slice and state of each minimum that must give way for the fixed modes to have a plan.

    A minimum is a constraint that gets harder to meet as the line leaves a state.
    """
    leaving = np.full((len(values) + 1, 3), -1)  # by column; the last row stands for the column -1
    for line, sequence in enumerate(matrix.sequences):
        own = np.where(sequence.links[1] >= 0, sequence.links[1], sequence.links[0])
        step, old, _ = np.indices(own.shape)
        leaving[own] = np.stack([np.full_like(old, line), step - 1, old], axis=-1)
    at_most = (matrix.row_lower == -np.inf) & (matrix.row_upper < np.inf)
    entries = np.flatnonzero((leaving[matrix.columns, 0] >= 0) & (matrix.entries > 0) & at_most[matrix.entry_rows])
    rows, firsts = np.unique(matrix.entry_rows[entries], return_index=True)
    entries = entries[firsts]
    eased = with_slack(matrix, rows, -matrix.entries[entries], 1.0, keep_costs=False)
    part = sub_mip(
        eased, np.append(~fixed, np.ones(len(rows), bool)), np.append(values, np.zeros(len(rows))), feasible=False
    )
    relaxation = Relaxation(part.matrix, interior=False)
    if relaxation.solve() == math.inf:
        return set()
    missed = part.expand(relaxation.values())[len(values) :] > 1e-7
    return {(line, k, state) for line, k, state in leaving[matrix.columns[entries[missed]]].tolist()}


def _without(schedule: CampaignSchedule, missed: set[tuple[int, int, int]]) -> CampaignSchedule:
    """Gives the time of each campaign that holds such a slice and state to the campaign before it."""
    lines = []
    for line, (timeline, campaigns) in enumerate(zip(schedule.timelines, schedule.lines, strict=True)):
        runs: list[tuple[int, float]] = []
        lasts = [*(campaign.first_slice for campaign in campaigns[1:]), len(timeline.edges)]
        for campaign, last in zip(campaigns, lasts, strict=True):
            if not any((line, k, campaign.state) in missed for k in range(campaign.first_slice, last + 1)):
                runs.append((campaign.state, campaign.end))
            else:
                runs.append((runs[-1][0] if runs else timeline.idlest, campaign.end))
        same = [state for state, _ in runs] == [campaign.state for campaign in campaigns]
        lines.append(campaigns if same else timeline.closed_chain(runs))
    return schedule.with_lines(lines)
