"""Cross-checks the input of the `events` planner."""

from __future__ import annotations

from collections.abc import Iterator

from ...problems import Problem
from ..case import Case
from ..checks import check_order
from ..plausibility.warnings import cash_warnings
from ..rows import Findings, Tables
from .instants import horizon
from .network import EventNetwork
from .options import DeliveryOption, RunOption


def check(case: Case, tables: Tables, findings: Findings) -> None:
    """Adds errors and warnings about a case whose cells are all readable and within the planner's scope."""
    _check_windows(case, findings)
    for problem in _carry_over_errors(case):
        findings.error(problem)
    if not findings.has_errors:
        for problem in (*cash_warnings(case), *_idle_cells(case), *_dead_ends(case)):
            findings.warn(problem)


def _check_windows(case: Case, findings: Findings) -> None:
    markets = {demand.site for demand in case.demand}
    others = {line.site for line in case.lines.values()} | {key.source for key, _ in case.lanes}
    for site in case.sites.values():
        check_order(site.row, "Earliest", "Latest", findings)
        for column in ("Earliest", "Latest"):
            if column in site.row and site.name in others and site.name not in markets:
                message = f"{column} is for deliveries to a market, but {site.name} has no Demand. Clear the cell."
                findings.error(site.row.problem(column, message))


def _carry_over_errors(case: Case) -> Iterator[Problem]:
    if case.settings.cash_carry_over == "yes":
        return
    row = case.settings.row
    if case.cash is None:
        message = "Cash carry-over needs a cash plan. Fill in Opening cash, or clear this cell."
        yield row.problem("Cash carry-over", message)
    elif case.cash.minimum < 0:
        message = "Without Cash carry-over no period can pass on an overdraft. Offer the credit in Loans instead."
        yield row.problem("Minimum cash", message)
    if penalised := next((demand for demand in case.demand if demand.shortage_cost), None):
        message = (
            "Without Cash carry-over the objective is the last period's surplus, and Shortage cost is not cash. "
            "Use Min instead, or set Cash carry-over to yes."
        )
        yield penalised.row.problem("Shortage cost", message)


def _idle_cells(case: Case) -> Iterator[Problem]:
    if case.stock and not case.settings.goods_may_wait:
        message = "Goods never wait, so Stock has no effect. Set Goods may wait to yes in Settings, or delete its rows."
        yield next(iter(case.stock.values())).row.problem("Holding cost", message)
    end = horizon(case.calendar)
    for demand in case.demand:
        if case.settings.cash_carry_over == "no" and case.customer(demand.customer).payment_terms > end:
            message = f"{demand.customer} pays after the end of the plan, which adds nothing to the last surplus."
            yield demand.row.problem("Customer", f"{message} Check its Payment terms.")


def _dead_ends(case: Case) -> Iterator[Problem]:
    network, end = EventNetwork(case), horizon(case.calendar)
    within = f"the {end:g} {case.calendar.unit}s of the plan"
    for lane in case.lanes.values():
        if lane.period == 0 and lane.time > end:
            yield lane.row.problem("Time", f"This lane takes longer than {within}. Check Time and its unit.")
    served = {
        (option.site, product)
        for option in network.options
        if isinstance(option, DeliveryOption)
        for product in option.takes
    }
    for demand in case.demand:
        site = case.sites[demand.site]
        if site.earliest > end:
            yield site.row.problem("Earliest", f"This is after {within}, so {site.name} cannot be served. Lower it.")
        elif demand.quantity and (demand.site, demand.product) not in served:
            message = (
                f"Nothing can bring {demand.product} to {demand.site} in time, so this demand cannot be met. "
                "Check Production, Recipes, Supply and Lanes, and the site's Earliest and Latest."
            )
            yield demand.row.problem("Product", message)
    usable = {(option.line, option.mode) for option in network.options if isinstance(option, RunOption)}
    for output in case.outputs.values():
        if output.period == 0 and output.rate and output.max and (output.line, output.mode) not in usable:
            message = (
                f"{output.line} can never make {output.product}: within {within} a run must get every input, "
                "reach its minimums, and hand on every product and by-product. Check Recipes, Supply, Lanes and Demand."
            )
            yield output.row.problem("Product", message)
