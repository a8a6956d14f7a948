"""Tells Why short how locks and frozen periods can stand in the way of a delivery."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...analysis.sensitivity.causes import Cause, cleared
from ...analysis.sensitivity.network import LOCK, Network
from ...analysis.source import InputCell, Place
from ...report.words import during, listed
from ..demand.records import Demand


def locked(network: Network, demand: Demand) -> Iterator[Cause]:
    case, products, last = network.case, network.upstream(demand), network.case.delivery_periods(demand)[-1]
    for lock in reversed(case.locks):
        names = lock.names
        holds_back = lock.most < math.inf or names.kind == "mode"
        if holds_back and names.period <= last and (names.kind == "mode" or names.product in (None, *products)):
            columns = ("Quantity", "Max", "Origin", *(("Mode",) if names.kind == "mode" else ()))
            cells = [cell for column in columns for cell in network.source.cells("Locks", column)]
            if cells := [cell for cell in cells if cell.row.number == lock.row.number]:
                says, subject = f"the {names.kind} {during(case, names.period)} is locked", f"locked {names.kind}"
                yield Cause(LOCK, says, cells[0].place, f"{cells[0].place} cleared", cleared(cells), subject=subject)
    position = network.source.setting("Frozen periods")
    if case.fixed and demand.period < case.fixed.periods and position is not None:
        cell = InputCell("Settings", position, network.source.tables["Settings"][position], "Value")
        place = cell.place if "Value" in cell.row.columns else Place("Settings", None)  # a flag has no cell
        says = f"the plan is frozen {during(case, demand.period)}"
        yield Cause(LOCK, says, place, "no frozen periods", (cell.to(0.0),), subject="frozen periods")


def added_rules(network: Network, demand: Demand) -> Iterator[Cause]:
    """Names the rules that cap an amount on which the demand may depend. They have no cell for a test to ease."""
    products, last = {None, *network.upstream(demand)}, network.case.delivery_periods(demand)[-1]
    names = {
        f'"{rule.name}"': None
        for rule in network.case.rules_in_force
        for term, factor in rule.terms
        if term.period <= last and term.product in products
        if (rule.most < math.inf if factor > 0 else rule.least > -math.inf)
    }
    if names:
        says = f"the plan must keep the added rule{'s' * (len(names) > 1)} {listed(list(names), 5)}"
        yield Cause(LOCK, says, Place("Rules from Python", None), subject="added rules")
