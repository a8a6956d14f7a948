"""The record in which a feature lists all that it adds to the product.

A feature is a folder, and `feature.py` in it holds its record. Its other modules, or subpackages, have fixed names:

    schema   its sheets                          records  its typed input, and its rows of a plan
    data     from typed rows to those records    limits   its cells that can hold a plan back
    model    its variables and constraints       big_m    what it adds to the big-M bounds
    check    its rules again, for the verifier   report   its result sheets and sections of the Summary
    roll     what it carries to the next plan    explain  how it stands in the way of a delivery

`check` never imports `model`. docs/developing.md has a worked example.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum, auto
from typing import NamedTuple

from ..analysis.rolling.next_input import NextInput
from ..analysis.rolling.state import RollState
from ..analysis.sensitivity.causes import BlockingDecision, Cause
from ..analysis.sensitivity.network import Network
from ..data.case import Case
from ..data.limits import Limit
from ..data.schema.declare import Sheet
from ..planners.periods.big_m.data import BigMData
from ..planners.periods.builder import ModelBuilder
from ..report import layout
from ..report.figures.periods import PeriodFigures
from ..report.summary.page import Page
from ..verify.periods.rule_set import RuleSet
from .demand.records import Demand


class Phase(IntEnum):
    """Says when a step joins the `periods` model. It may read what earlier phases have posted."""

    SOURCES = auto()  # what later phases can draw on, such as extra time on lines
    FLOWS = auto()  # what is made, bought, sent and sold
    FOLLOWING = auto()  # what follows from those quantities
    CAPACITY = auto()  # the load on lines, and the inputs used
    STOCK = auto()  # closing stock, and limits on what was drawn from the sources
    BALANCE = auto()  # after this, nothing may be posted to the stock ledger
    SPACE = auto()  # stores and sites
    CREDIT = auto()  # after this, nothing may be posted to the cash ledger
    CLOSING = auto()


@dataclass(frozen=True)
class Pages:
    """Its result sheets and its sections of the Summary, each by a number that gives its place among all others."""

    sheets: Mapping[int, Callable[[PeriodFigures], layout.Sheet | None]] = field(default_factory=dict)
    summary: Mapping[int, Callable[[Page, PeriodFigures], None]] = field(default_factory=dict)


class Obstacle(NamedTuple):
    """Explains why an integer decision keeps goods from a shortfall. Of several, the lowest rank is named first."""

    rank: int
    explain: Callable[[BlockingDecision], Cause | None]


@dataclass(frozen=True)
class Causes:
    """What Why short can name besides the feature's limits."""

    decisions: Mapping[str, Obstacle] = field(default_factory=dict)  # by kind of integer variable
    flows: Sequence[str] = ()  # its kinds of variable that a route should only add to, and not take from
    # Structural blockers, for which the model has no variable. They are named in this order: those of the demand,
    # those of a site, product and period upstream (lowest number first), and those of a site and product upstream.
    of_demand: Sequence[Callable[[Network, Demand], Iterable[Cause]]] = ()
    of_goods: Mapping[int, Callable[[Network, str, str, int], Iterable[Cause]]] = field(default_factory=dict)
    of_stock: Sequence[Callable[[Network, str, str], Iterable[Cause]]] = ()


@dataclass(frozen=True, kw_only=True)
class Feature:
    """No slot has a default, so that leaving one empty is a decision."""

    sheets: Sequence[Sheet]
    limits: Sequence[Limit]
    columns: Mapping[str, str]  # by sheet: the other columns or settings that it honours, separated by commas
    model: Sequence[tuple[Phase, Callable[[ModelBuilder], None]]]
    big_m: Callable[[Case, BigMData], None] | None
    check: Sequence[RuleSet]
    report: Pages | None
    roll: Callable[[NextInput, RollState], None] | None
    explain: Causes | None
