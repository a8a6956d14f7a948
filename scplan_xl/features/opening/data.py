"""Builds and cross-checks what earlier periods leave to a plan, besides stock and goods in transit."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace

from ...data.calendar import Calendar
from ...data.case import Case
from ...data.names import did_you_mean
from ...data.rows import Findings, Row, Tables
from ...data.timing import snap
from ..campaigns.records import Running
from ..demand.records import Demand
from ..finance.records import OpenLoan
from ..substitutes.data import SubstitutesFor


def with_opening_state(case: Case, tables: Tables, findings: Findings) -> Case:
    case = _with_running_campaigns(case, tables["Running campaigns"], findings)
    case = _with_receivables(case, tables["Receivables"], findings)
    case = _with_paid(case, tables["Already paid"], findings)
    return replace(case, open_loans=tuple(_open_loan(case, row) for row in tables["Open loans"]))


def build_backlog(tables: Tables, substitutes: SubstitutesFor) -> list[Demand]:
    """Returns the rows of Backlog as demand that is due in the first period."""
    return [
        Demand(
            *(row["Site"], row["Product"], 0, row.get("Customer"), row["Quantity"], 0.0),
            *(row.get("Price", 0.0), row.get("Shortage cost")),
            opening_backlog=True,
            substitutes=substitutes(row["Product"], row.get("Customer")),
            # Without Price in its row, the agreed price is not taken for a list price of the market.
            row=replace(row, values={name: value for name, value in row.values.items() if name != "Price"}),
        )
        for row in (tables["Backlog"] if tables["Periods"] else ())
    ]


def at_opening_prices(tables: Tables, calendar: Calendar, findings: Findings) -> Tables:
    """Returns the tables with the price limits in Demand narrowed to what Opening prices allow."""
    if not tables["Opening prices"]:
        return tables
    demand = list(tables["Demand"])
    markets: dict[tuple[object, ...], list[tuple[float, int]]] = defaultdict(list)
    for position, row in enumerate(demand):
        if row["Period"] in calendar.index and row["Quantity"] and _has_curve(row, tables):
            markets[_market(row)].append((calendar.edges[calendar.index[row["Period"]]], position))
    for opening in tables["Opening prices"]:
        price, until = opening["Price"], snap(opening.get("Held until", 0.0))
        if not (rows := sorted(markets[_market(opening)])):
            message = "The plan decides no price for this site, product and customer, so this row has no effect."
            findings.warn(opening.problem("Site", message))
            continue
        start, position = rows[0]
        row = demand[position]
        step = 0.0 if start < until else row.get("Max price step", math.inf)
        low = max(price - step, row.get("Lowest price", 0.0))
        high = min(price + step, row.get("Highest price", math.inf))
        if low > high * (1 + 1e-9):
            message = f"From this price, the limits in row {row.number} of {row.sheet} are out of reach. Widen them."
            findings.error(opening.problem("Price", message))
        elif step < math.inf:
            limits = {"Lowest price": min(low, high), "Highest price": high}
            held = {"Price held": until - start} if start < until else {}
            demand[position] = replace(row, values=row.values | limits | held)
    return tables | {"Demand": demand}


def _market(row: Row) -> tuple[object, ...]:
    return row["Site"], row["Product"], row.get("Customer")


def _has_curve(row: Row, tables: Tables) -> bool:
    return bool(row.get("Slope") or row.get("Elasticity")) or any(
        _market(point) in (_market(row), (row["Site"], row["Product"], None))
        and point.get("Period") in (None, row["Period"])
        for point in tables["Price points"]
    )


def _with_running_campaigns(case: Case, rows: list[Row], findings: Findings) -> Case:
    lines = dict(case.lines)
    for row in rows:
        line = lines[row["Line"]]
        products = [key[2] for key in case.outputs if key[:2] == (line.name, line.initial_mode)]
        time, made = line.running or Running(0.0, {})
        if line.kind != "campaign" or line.initial_mode is None:
            message = f"{line.name} is not a campaign line with an Initial mode. Fill that in, or delete this row."
            findings.error(row.problem("Line", message))
        elif row.get("Made") and "Product" not in row:
            findings.error(row.problem("Product", "Made needs a Product. Fill it in."))
        elif "Product" in row and row["Product"] not in products:
            message = f"{line.name} starts in mode {line.initial_mode}, which does not make {row['Product']}."
            findings.error(row.problem("Product", f"{message} Correct this row, or Initial mode in Lines."))
        elif time and row.get("Time", time) != time:
            findings.error(row.problem("Time", f"Another row gives {line.name} a Time of {time:g}. Fill in only one."))
        else:
            more = {row["Product"]: row.get("Made", 0.0)} if "Product" in row else {}
            lines[line.name] = replace(line, running=Running(row.get("Time", time), {**made, **more}))
    return replace(case, lines=lines)


def _period_of(calendar: Calendar, time: float) -> int | None:
    return calendar.holding(time) if snap(time) < calendar.edges[-1] else None


def _with_receivables(case: Case, rows: list[Row], findings: Findings) -> Case:
    if case.cash is None:
        for row in rows[:1]:
            findings.error(row.problem("Amount", "Receivables need a cash plan. Fill in Opening cash, or delete them."))
        return case
    flows = list(case.cash.flows)
    for row in rows:
        if (period := _period_of(case.calendar, row["Due"])) is not None:
            flows[period] += row["Amount"]
    return replace(case, cash=replace(case.cash, flows=tuple(flows)))


def _open_loan(case: Case, row: Row) -> OpenLoan:
    interest = row.get("Interest", row["Amount"] * (case.loans[row["Loan"]].growth - 1))
    return OpenLoan(row["Loan"], row["Amount"], interest, row["Due"], _period_of(case.calendar, row["Due"]), row=row)


def _with_paid(case: Case, rows: list[Row], findings: Findings) -> Case:
    """Clears the Fixed cost of the sites, stores and vehicles that an earlier plan has paid for."""
    sites, stores, paid = dict(case.sites), dict(case.stores), {}
    for row in rows:
        site, store = row.get("Site"), row.get("Store")
        if ("Fleet" in row) == ("Site" in row) or ("Fleet" in row and store) or (site and "Vehicles" in row):
            message = "A row is for a Site, for a Site and a Store, or for a Fleet and its Vehicles. Clear the rest."
            findings.error(row.problem("Site", message))
        elif "Fleet" in row:
            paid[row["Fleet"]] = row.get("Vehicles", math.inf)
        elif store is None:
            sites[site] = replace(sites[site], fixed_cost=0.0)
        elif (site, store) in stores:
            stores[site, store] = replace(stores[site, store], fixed_cost=0.0)
        else:
            hint = did_you_mean(store, (name for at, name in stores if at == site))
            findings.error(row.problem("Store", f'Storage has no "{store}" at {site}.{hint} Correct the name.'))
    return replace(case, sites=sites, stores=stores, vehicles_paid=paid)
