"""What shuts goods out altogether, so that the model has no column for them: found by walking back from the demand."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from ...case.case import Case
from ...case.reach import Reach, makers
from ...case.records.markets import Demand
from ...case.records.network import Lane, Offer
from ...report.numbers import spell
from ...report.words import listed
from ..handles import Handle, handles
from ..source import Change, Source
from .causes import Cause, cleared
from .cells import Entry, Place, entries, place, setting
from .limits.limit import LANE, LINE, MARKET, ORIGIN, STOCK, SUPPLY, TIME, during
from .limits.trade import lane_name
from .models import Goods

NO_ROUTE, LOCK = "No route", "Lock"
_Pair = tuple[str, str]  # site, product
_NO_MINIMUM = "no minimum load"  # which is the least likely of the walls


def _time(case: Case, time: float) -> str:
    return f"{spell(time)} {case.calendar.unit}{'s' * (time != 1)}"


class Walls:
    def __init__(self, source: Source, case: Case) -> None:
        self._source, self._case = source, case
        self._into: dict[str, list[Lane]] = defaultdict(list)
        for lane in case.lanes.values():
            self._into[lane.key.destination].append(lane)
        self._inputs: dict[_Pair, dict[str, float]] = defaultdict(dict)  # by-products are negative
        for site, line, product in makers(case):
            recipe = case.recipe(product, site, line)
            self._inputs[site, product] |= recipe
            for name in (name for name, share in recipe.items() if share < 0):
                self._inputs[site, name] |= {other: share for other, share in recipe.items() if share > 0}
        for task in case.tasks.values():
            for output in task.outputs:
                self._inputs[case.lines[task.line].site, output.product] |= {item.product: 1.0 for item in task.inputs}
        self._known: dict[Goods, list[Cause]] = {}

    def upstream(self, demand: Demand) -> set[str]:
        """The products that go into it."""
        products = list(demand.goods)
        for product in products:  # grows while it is walked
            needed = (name for (_, made), inputs in self._inputs.items() if made == product for name in inputs)
            products += [name for name in dict.fromkeys(needed) if name not in products]
        return set(products)

    def around(self, demand: Demand, late: bool) -> list[Cause]:
        """The nearest first. There is always one."""
        case, accepted = self._case, self._case.customer(demand.customer).origins
        origins = {origin for product in demand.goods for origin in self._reach.origins(demand.site, product)}
        found = list(self._origins(demand)) if accepted and origins - accepted else []
        found = [*self._locks(demand), *self._added_rules(demand), *found, *self._closed(demand)]
        periods = [demand.period] if late else case.delivery_periods(demand)
        walk = [(demand.site, product, period) for product in demand.goods for period in periods]
        seen = set(walk)
        for goods in walk:  # grows while it is walked
            if goods not in self._known:
                self._known[goods] = [
                    cause
                    for walls in (self._lanes, self._supply, self._making, self._unlisted)
                    for cause in walls(*goods)
                ]
            found += self._known[goods]
            more = [before for before in dict.fromkeys(self._before(*goods)) if before not in seen]
            walk += more
            seen.update(more)
        found += [cause for pair in dict.fromkeys(goods[:2] for goods in walk) for cause in self._opening(*pair)]
        unique: dict[object, Cause] = {}
        for cause in sorted(found, key=lambda cause: cause.lifted.startswith(_NO_MINIMUM)):
            unique.setdefault(cause.place, cause)
        when = "" if case.settings.planner == "events" else f" {during(case, demand.period)}"
        says = f"nothing that is listed can bring more {demand.product} to {demand.site}{when}"
        return list(unique.values()) or [Cause(NO_ROUTE, says, place(demand.row, "Product"), subject="missing routes")]

    @cached_property
    def _reach(self) -> Reach:
        return Reach(self._case)

    @cached_property
    def _handles(self) -> dict[tuple[str, str, int], Handle]:
        found = handles(self._source, self._case)
        return {(cell.lever.sheet, cell.lever.column, position): cell for cell in found for position in cell.positions}

    def _raised(self, found: list[Entry]) -> tuple[Change, ...]:
        known = ((entry, self._handles.get((entry.sheet, entry.column, entry.position))) for entry in found)
        return tuple(entry.to(handle.loosest if handle else None) for entry, handle in known)

    def _before(self, site: str, product: str, period: int) -> Iterator[Goods]:
        case = self._case
        if period and (site, product) in case.stock:
            yield site, product, period - 1
        yield from ((site, name, period) for name, share in self._inputs.get((site, product), {}).items() if share > 0)
        for lane in self._into[site]:
            if lane.key.product in (None, product) and self._lands(lane) == period:
                yield lane.key.source, product, lane.period
        links = (link for link in case.fleets.links if link[1] == site and link[2] in (None, product))
        yield from ((link[0], product, period) for link in links)

    def _lands(self, lane: Lane) -> int | None:
        if self._case.settings.planner == "events":
            return None if lane.period else 0
        return self._case.calendar.landing(lane.period, lane.time)

    def _cells(self, sheet: str, column: str, period: int, **names: str | list[str] | None) -> list[Entry]:
        return entries(self._source, sheet, column, Period=self._case.calendar.names[period], **names)

    def _origins(self, demand: Demand) -> Iterator[Cause]:
        for entry in entries(self._source, "Customers", "Origins", Customer=demand.customer)[:1]:
            accepted = sorted(self._case.customer(demand.customer).origins)
            says = f"{demand.customer} accepts only goods from {listed(accepted)}"
            lifted = f"any origin for {demand.customer}"
            yield Cause(ORIGIN, says, entry.place, lifted, cleared([entry]), subject=f"origins of {demand.customer}")

    def _locks(self, demand: Demand) -> Iterator[Cause]:
        case, products, last = self._case, self.upstream(demand), self._case.delivery_periods(demand)[-1]
        for lock in reversed(case.locks):
            names = lock.names
            holds_back = lock.most < math.inf or names.kind == "mode"
            if holds_back and names.period <= last and (names.kind == "mode" or names.product in (None, *products)):
                columns = ("Quantity", "Max", "Origin", *(("Mode",) if names.kind == "mode" else ()))
                cells = [entry for column in columns for entry in entries(self._source, "Locks", column)]
                if cells := [entry for entry in cells if entry.row.number == lock.row.number]:
                    says, subject = f"the {names.kind} {during(case, names.period)} is locked", f"locked {names.kind}"
                    yield Cause(
                        LOCK, says, cells[0].place, f"{cells[0].place} cleared", cleared(cells), subject=subject
                    )
        position = self._source.setting("Frozen periods")
        if case.fixed and demand.period < case.fixed.periods and position is not None:
            says, thawed = (
                f"the plan is frozen {during(case, demand.period)}",
                Change("Settings", position, "Value", 0.0),
            )
            cell = setting(self._source, "Frozen periods")
            yield Cause(LOCK, says, cell, "no frozen periods", (thawed,), subject="frozen periods")

    def _added_rules(self, demand: Demand) -> Iterator[Cause]:
        """Names the rules that cap an amount on which the demand may depend. They have no cell for a test to ease."""
        products, last = {None, *self.upstream(demand)}, self._case.delivery_periods(demand)[-1]
        names = {
            f'"{rule.name}"': None
            for rule in self._case.rules_in_force
            for term, factor in rule.terms
            if term.period <= last and term.product in products
            if (rule.most < math.inf if factor > 0 else rule.least > -math.inf)
        }
        if names:
            says = f"the plan must keep the added rule{'s' * (len(names) > 1)} {listed(list(names), 5)}"
            yield Cause(LOCK, says, Place("Rules from Python", None), subject="added rules")

    def _closed(self, demand: Demand) -> Iterator[Cause]:
        if self._case.receiving.closed(demand, demand.period):
            cells = entries(self._source, "Delivery times", "Calendar", Site=demand.site, Customer=demand.customer)
            cells = cells or entries(self._source, "Delivery times", "Time scale", Site=demand.site)
            says = f"{demand.site} takes no delivery {during(self._case, demand.period)}"
            lifted, subject = f"deliveries at any time at {demand.site}", f"delivery times at {demand.site}"
            yield Cause(MARKET, says, cells[0].place, lifted, cleared(cells), subject=subject)

    def _lanes(self, site: str, product: str, period: int) -> Iterator[Cause]:
        case, when = self._case, during(self._case, period)
        lanes = [lane for lane in self._into[site] if lane.key.product in (None, product)]
        for key in dict.fromkeys(lane.key for lane in lanes):
            name, names = lane_name(*key), {"From": key.source, "To": site, "Product": key.product, "Lane": key.name}
            landing = [lane for lane in lanes if lane.key == key and self._lands(lane) == period]
            for lane in landing:
                if not lane.max:
                    says, cells = (
                        f"{name} is closed {during(case, lane.period)}",
                        self._cells("Lanes", "Max", lane.period, **names),
                    )
                    yield Cause(LANE, says, place(lane.row, "Max"), f"{name} open", self._raised(cells), subject=name)
                elif lane.min:
                    says, cells = (
                        f"{name} takes no less than {spell(lane.min)}",
                        self._cells("Lanes", "Min", lane.period, **names),
                    )
                    yield Cause(
                        LANE, says, place(lane.row, "Min"), f"{_NO_MINIMUM} on {name}", cleared(cells), subject=name
                    )
            leaving = case.lanes.get((key, period))
            if leaving and leaving.time and (not landing or case.settings.planner == "events"):
                says = f"{name} takes {_time(case, leaving.time)}{', which is too long' * (not landing)}"
                changes = cleared(entries(self._source, "Lanes", "Time", **names))
                yield Cause(LANE, says, place(leaving.row, "Time"), f"no travel time on {name}", changes, subject=name)
            elif not landing and (cells := entries(self._source, "Lanes", "Calendar", **names)):
                yield Cause(
                    LANE,
                    f"{name} is closed {when}",
                    cells[0].place,
                    f"{name} always open",
                    cleared(cells),
                    subject=name,
                )
        if case.sites[site].latest < math.inf:
            cells, says = (
                entries(self._source, "Sites", "Latest", Site=site),
                f"{site} takes no delivery after {spell(case.sites[site].latest)}",
            )
            yield Cause(TIME, says, cells[0].place, f"no Latest at {site}", cleared(cells), subject=f"Latest at {site}")

    def _supply(self, site: str, product: str, period: int) -> Iterator[Cause]:
        when, subject = during(self._case, period), f"supply of {product} at {site}"
        arriving = [offer for offer in self._offers[site, product] if offer.arrives == period]
        for offer in (offer for offer in arriving if not self._case.supply_limit(offer)):
            cells = self._cells("Supply", "Max", offer.period, Site=site, Product=product, Supplier=offer.supplier)
            says = f"no {product} is on offer at {site} {during(self._case, offer.period)}"
            yield Cause(SUPPLY, says, place(offer.row, "Max"), f"more {subject}", self._raised(cells), subject=subject)
        for column, says in (("Lead time", "cannot arrive"), ("Calendar", "cannot be bought")) if not arriving else ():
            if cells := [
                entry for entry in entries(self._source, "Supply", column, Site=site, Product=product) if entry.value
            ]:
                says = f"{product} {says} at {site} {when} because of its {column}"
                yield Cause(SUPPLY, says, cells[0].place, f"no {column} for {product}", cleared(cells), subject=subject)

    @cached_property
    def _offers(self) -> dict[_Pair, list[Offer]]:
        offers = defaultdict(list)
        for offer in self._case.supply.values():
            offers[offer.site, offer.product].append(offer)
        return offers

    def _making(self, site: str, product: str, period: int) -> Iterator[Cause]:
        case, when = self._case, during(self._case, period)
        outputs = [
            output
            for (line, _, made, at), output in case.outputs.items()
            if (made, at) == (product, period) and case.lines[line].site == site
        ]
        tasks = [
            task
            for task in case.tasks.values()
            if case.lines[task.line].site == site and any(item.product == product for item in task.outputs)
        ]
        lines = [output.line for output in outputs] + [task.line for task in tasks]
        lines += [step.line for step in case.routings.get((site, product), ())]
        for line in (line for line in dict.fromkeys(lines) if not case.capacity(line, period)):
            stops = self._cells("Downtime", "Time", period, Line=line)
            cells = [entry for entry in stops if entry.value] or entries(self._source, "Lines", "Calendar", Line=line)
            cells = cells or entries(self._source, "Lines", "Units", Line=line)
            says, subject = f"{line} does not work {when}", f"time on {line}"
            yield Cause(LINE, says, cells[0].place, f"{line} working", cleared(cells), subject=subject)
        for output in outputs:
            line, most = output.line, min(output.max, output.rate * case.capacity(output.line, period))
            names, subject = {"Line": line, "Product": product}, f"output of {product} on {line}"
            for column in (name for name, size in (("Rate", output.rate), ("Max", output.max)) if not size):
                changes = self._raised(self._cells("Production", column, period, **names))
                says = f"{line} may make no {product} {when}"
                yield Cause(LINE, says, place(output.row, column), f"more {subject}", changes, subject=subject)
            rules = case.mode(line, output.mode, period)
            too_much = {
                ("Production", "Batch size"): output.batch_size > most,
                ("Production", "Min campaign"): output.min_campaign > most,
                ("Modes", "Setup time"): rules.setup_time >= case.capacity(line, period),
                ("Modes", "Min run"): rules.min_run > case.capacity(line, period),
            }
            for sheet, column in (key for key, is_so in too_much.items() if is_so and most):
                cells = entries(self._source, sheet, column, Mode=output.mode, **names)
                says = f"the {column} of {output.mode} is more than {line} can do {when}"
                yield Cause(LINE, says, cells[0].place, f"no {column} on {line}", cleared(cells), subject=subject)
        for task in tasks:
            if task.duration > case.calendar.boundaries[period + 1] * (1 - 1e-9):
                cells = entries(self._source, "Tasks", "Duration", Task=task.name, Line=task.line)
                says = f"{task.name} takes {_time(case, task.duration)}, which is too long"
                yield Cause(LINE, says, cells[0].place, subject=f"duration of {task.name}")
        for name in (name for name, share in self._inputs.get((site, product), {}).items() if share < 0):
            if not self._reach.has_outlet(site, name):
                cell = entries(self._source, "Recipes", "Input", Product=product, Input=name)[0].place
                yield Cause(NO_ROUTE, f"the by-product {name} has nowhere to go at {site}", cell, subject=name)

    def _unlisted(self, site: str, product: str, period: int) -> Iterator[Cause]:
        """Rows that all name other periods."""
        lines = [name for name, line in self._case.lines.items() if line.site == site]
        for kind, sheet, verb, names in (
            (SUPPLY, "Supply", "is on offer at", {"Site": [site]}),
            (LINE, "Production", "can be made at", {"Line": lines}),
            (LANE, "Lanes", "can be sent to", {"To": [site]}),
        ):
            column = next(iter(names))
            cells = entries(self._source, sheet, "Period", Product=product, **names)
            if cells and not self._cells(sheet, column, period, Product=product, **names):
                says = f"{product} {verb} {site} only in other periods, and not {during(self._case, period)}"
                lifted, subject = f"{cells[0].place} cleared", f"periods of {sheet} at {site}"
                yield Cause(kind, says, cells[0].place, lifted, cleared(cells[:1]), subject=subject)

    def _opening(self, site: str, product: str) -> Iterator[Cause]:
        for sheet, column, what in (
            ("Stock", "Initial", "opening stock"),
            ("In transit", "Quantity", "delivery under way"),
        ):
            cells = [
                entry for entry in entries(self._source, sheet, column, Site=site, Product=product) if entry.value > 0
            ]
            if cells:
                subject = f"{what} of {product} at {site}"
                says = f"the {subject} is used up, and no more can get there in time"
                changes = (cells[0].to(1.1 * cells[0].value),)
                yield Cause(STOCK, says, cells[0].place, f"a tenth more {subject}", changes, subject=subject)
