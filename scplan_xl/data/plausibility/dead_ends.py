"""Warns of data that is valid but can never take part in a plan."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ...features.production.records import Output
from ...problems import Problem
from ..case import Case
from ..reach import Reachability, makers


def dead_ends(case: Case) -> Iterator[Problem]:
    reach = Reachability(case)
    yield from _unreachable_demand(case, reach)
    yield from _closed_markets(case)
    yield from _lanes_too_slow(case)
    yield from _runs_too_long(case)
    yield from _blocked_tasks(case, reach)
    yield from _routed_batches(case)
    used = set()
    for site, line, product in makers(case):
        recipe = case.recipe(product, site, line)
        route = {line, None, *(step.line for step in case.routings.get((site, product), ()))}
        for item in case.recipes.get(product, ()):
            if item.line not in route:
                continue
            used.add(item.row.number)
            blocked = f"so {product} cannot be made there."
            if recipe.get(item.input, 0) > 0 and not reach.origins(site, item.input):
                message = f"Nothing brings {item.input} to {site}, {blocked} Add a row to Supply, Lanes or Routes."
                yield item.row.problem("Input", message)
            if recipe.get(item.input, 0) < 0 and not reach.has_outlet(site, item.input):
                message = f"The by-product {item.input} has nowhere to go at {site}, {blocked}"
                yield item.row.problem("Input", f"{message} Add it to Stock, Demand or Disposal.")
    for product, items in case.recipes.items():
        for item in items:
            if item.row.number in used:
                continue
            if any(item.line in (None, line) for line in _batch_lines(case, product)):
                message = f"A batch of {product} takes only what Task materials lists, so this row has no effect."
                yield item.row.problem("Product", f"{message} Move it there.")
            else:
                message = f"{item.line or 'No line'} {'never makes' if item.line else 'makes'} {product}"
                yield item.row.problem("Product", f"{message}, so this row has no effect. Check Production.")


def _batch_lines(case: Case, product: str) -> list[str]:
    return [task.line for task in case.tasks.values() if any(item.product == product for item in task.outputs)]


def _routed_batches(case: Case) -> Iterator[Problem]:
    for (site, product), steps in case.routings.items():
        if any(case.lines[line].site == site for line in _batch_lines(case, product)):
            message = (
                f"Batches of {product} take no time on {steps[0].line}: this routing is for making it without a task. "
                "For a step that follows a batch, give the batch's output a name of its own, and use it in Recipes."
            )
            yield steps[0].row.problem("Product", message)


def _blocked_tasks(case: Case, reach: Reachability) -> Iterator[Problem]:
    for task in case.tasks.values():
        site, blocked = case.lines[task.line].site, f"so {task.line} cannot run {task.name}."
        for item in task.inputs:
            if not reach.origins(site, item.product):
                message = (
                    f"Nothing brings {item.product} to {site}, {blocked} Add a row to Supply, Stock, Lanes or Routes."
                )
                yield task.row.problem("Task", message)
        for item in task.outputs:
            if not reach.has_outlet(site, item.product):
                message = f"{item.product} has nowhere to go at {site}, {blocked} Add it to Stock, Demand or Disposal."
                yield task.row.problem("Task", message)


def _lanes_too_slow(case: Case) -> Iterator[Problem]:
    in_time = {lane.key for lane in case.lanes.values() if case.calendar.landing(lane.period, lane.time) is not None}
    for key, lane in {lane.key: lane for lane in case.lanes.values() if lane.key not in in_time}.items():
        message = (
            f"Nothing can go from {key.source} to {key.destination} on this lane: {lane.time:g} {case.calendar.unit}s "
            "from the middle of a period is past the end of the plan. Check Time and its unit."
        )
        yield lane.row.problem("Time", message)


def _runs_too_long(case: Case) -> Iterator[Problem]:
    """Warns of minimums that are more than a line can do in a period, or a campaign line in the whole plan."""
    by_product: dict[tuple[str, str, str], list[Output]] = defaultdict(list)
    for output in case.outputs.values():
        by_product[output.line, output.mode, output.product].append(output)
    for (line, mode, product), outputs in by_product.items():
        if case.lines[line].scale:
            continue
        times = [case.most_time(line, output.period) for output in outputs]
        amounts = [min(output.max, output.rate * time) for output, time in zip(outputs, times, strict=True)]
        span, within = (sum, "the whole plan") if case.lines[line].kind == "campaign" else (max, "a period")
        longest = span(case.most_time(line, period) for period in case.calendar.periods)
        for name, least, most, column in (
            ("Batch size", min(output.batch_size for output in outputs), span(amounts), "Batch size"),
            ("Min campaign", min(output.min_campaign for output in outputs), span(amounts), "Min campaign"),
            ("Min run in Modes", min(case.mode(line, mode, o.period).min_run for o in outputs), longest, "Mode"),
        ):
            if least > most * (1 + 1e-9):
                message = f"{line} can never make {product} in this mode: {name} is {least:g}, but {within} allows"
                yield outputs[0].row.problem(column, f"{message} {most:g}. Lower it, or check its unit.")


def _unreachable_demand(case: Case, reach: Reachability) -> Iterator[Problem]:
    seen = set()
    for demand in case.demand:
        key = demand.site, demand.product, demand.customer
        if key in seen or not demand.quantity:
            continue
        seen.add(key)
        origins = [origin for product in demand.goods for origin in reach.origins(demand.site, product)]
        accepted = case.customer(demand.customer).origins
        if not origins:
            message = (
                f"Nothing brings {demand.product} to {demand.site}, so this demand cannot be met. "
                "Add a row to Production, Supply, Lanes or Routes."
            )
            yield demand.row.problem("Product", message)
        elif accepted and accepted.isdisjoint(origins):
            message = (
                f"No {demand.product} of an origin that {demand.customer} accepts can reach {demand.site}. "
                "Add a lane, or widen its Origins in Customers."
            )
            yield demand.row.problem("Customer", message)


def _closed_markets(case: Case) -> Iterator[Problem]:
    """Warns once for each market that is closed whenever some of its demand could be delivered."""
    found: dict[object, Problem] = {}
    for demand in case.demand if case.receiving.times else ():
        if demand.quantity and all(case.receiving.closed(demand, period) for period in case.delivery_periods(demand)):
            message = (
                f"This market takes no goods in period {case.calendar.names[demand.period]}, so this demand cannot be "
                "met. Move it to a delivery day, or let it wait with a Backlog cost."
            )
            found.setdefault(demand.market, demand.row.problem("Site", message))
    return iter(found.values())
