"""Carries the fixed costs that are paid over to the next plan."""

from __future__ import annotations

from ...analysis.rolling.next_input import NextInput, put
from ...analysis.rolling.state import RollState
from ...data.plan.choices import choices
from ...data.plan.fleets import paid_vehicles


def carry_paid_costs(rows: NextInput, state: RollState) -> None:
    """Marks as paid each site, store and vehicle that the plan ever uses, as its first period pays for all."""
    case, plan = state.case, state.plan
    working = {site for choice in choices(case, plan) for site in (choice.site, choice.to)}
    working |= {row.site for row in plan.stock} | {row.site for row in plan.disposals}
    working |= {case.lines[batch.line].site for batch in plan.batches}
    working |= {arrival.site for arrival in case.arrivals if arrival.quantity}
    for site in case.sites.values():
        if site.fixed_cost and site.name in working:
            rows.add("Already paid", {"Site": site.name})
    for key in dict.fromkeys(fill[:2] for fill in plan.fills):
        if case.stores[key].fixed_cost:
            rows.add("Already paid", {"Site": key[0], "Store": key[1]})
    for fleet in case.fleets:
        paid = float(paid_vehicles(fleet, plan.trips))
        if fleet.fixed_cost and paid > case.vehicles_paid.get(fleet.name, 0.0):
            listed = rows.named("Already paid", Fleet=fleet.name)
            for row in listed or [rows.add("Already paid", {"Fleet": fleet.name})]:
                put(row, "Vehicles", paid)
