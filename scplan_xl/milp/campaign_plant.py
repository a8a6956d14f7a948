"""Describes campaign lines and their products in plain numbers, for heuristics that simulate a plan.

The description simplifies the model, so it only guides a search. It is in the planner's own units.
"""

from __future__ import annotations

from typing import NamedTuple


class CampaignItem(NamedTuple):
    """Describes a product of campaign lines. The lists run over the periods."""

    due: list[float]  # cumulative demand and least stock, less opening stock and arrivals; it never falls
    holding: list[float]  # the cost of a unit in stock at the period's end
    late: list[float]  # the cost of a unit that is lacking then; infinite where that is not allowed
    waits: bool  # what is lacking stays due; otherwise it is lost
    inputs: list[tuple[int, float]]  # later items, and how much of each a unit takes
    space: float  # the part of the shared stores that a unit takes


class Yield(NamedTuple):
    """Says what a line makes of one item while it is in a state. The lists run over the periods."""

    item: int
    rate: list[float]
    unit_cost: list[float]
    most: list[float]
    least: float  # in a campaign


class CampaignLine(NamedTuple):
    """Describes a campaign line, with its states numbered as in its StateSequence."""

    working: list[float]  # by slice
    periods: list[int]  # by slice
    times: list[list[float]]  # by old and new state; infinite where there is no changeover
    costs: list[list[float]]
    yields: list[list[Yield]]  # by state
    min_runs: list[float]  # by state
    opening: list[int]  # the states that it may start in
    closing: list[int]  # and end in
    most_changeovers: float


class CampaignPlant(NamedTuple):
    lines: list[CampaignLine]  # in the order of the model's sequences
    items: list[CampaignItem]  # each before its inputs
    complete: bool  # it leaves out no rule or cost that is likely to change the best order of campaigns
