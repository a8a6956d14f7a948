"""Tells the big-M bounds what minimum fills can call for."""

from __future__ import annotations

from ...data.case import Case
from ...planners.periods.big_m.data import BigMData


def contribute(case: Case, known: BigMData) -> None:
    for fleet in case.fleets:
        # How often the fleet's capacity is filled if one vehicle takes each leg.
        fillings = sum(leg.ends - leg.leaves if fleet.is_pipe else leg.loaded for leg in fleet.legs)
        for mix in fleet.mixes:
            for compartment in fleet.configurations[mix.configuration]:
                for product, capacity in compartment.capacity.items():
                    known.forced[product] += fleet.min_fill * capacity * fillings
