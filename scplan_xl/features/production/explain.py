"""Tells Why short how a line can stand in the way of a delivery."""

from __future__ import annotations

from collections.abc import Iterator

from ...analysis.sensitivity.causes import BlockingDecision, Cause, cleared
from ...analysis.sensitivity.cells import find_cells, place
from ...analysis.sensitivity.network import NO_ROUTE, Network, spelled_time
from ...data.limits import LINE, SET_UP
from ...report.numbers import spell
from ...report.words import during, listed


def lines_of(blocking: BlockingDecision) -> tuple[str, ...]:
    """Returns the line that a decision is about, or for a routing or a run those at its site that make the product."""
    case, (_, _, owner, products) = blocking.case, blocking.decision
    if owner in case.lines and case.settings.planner != "events":
        return (owner,)
    routed = [step.line for product in products for step in case.routings.get((owner, product), ())]
    making = (line for line, _, product, _ in case.outputs if product in products and case.lines[line].site == owner)
    return tuple(dict.fromkeys(routed or making))


def no_set_up(blocking: BlockingDecision) -> Cause | None:
    case, lines, products = blocking.case, lines_of(blocking), blocking.decision.products
    modes = {mode for line, mode, product, _ in case.outputs if line in lines and product in products} or set(products)
    into = tuple(modes)
    cells = [
        *blocking.cells("Production", "Min campaign", Line=lines, Product=products),
        *blocking.cells("Modes", "Min run", "Setup time", "Setup cost", Line=lines, Mode=into),
        *blocking.cells("Changeovers", "Time", "Cost", Line=lines, To=into),
        *blocking.cells("Changeovers", "Time", "Cost", Line=lines, From=into),
        *blocking.cells("Modes", "Cleanup time", "Min run", "Setup time", "Setup cost", Line=lines),
    ]
    if case.settings.planner == "events":
        cells += blocking.cells("Sites", "Fixed cost", Site=blocking.decision.owner)
        says = f"no further run is made at {blocking.decision.owner}"
    else:
        verb = "is" if len(lines) == 1 else "are"
        says = f"{listed(lines)} {verb} not set up for {listed(products) or 'it'}{blocking.when}"
    # Where set-ups are free, only the one changeover of a slice keeps a line from another mode.
    kind = [] if cells else find_cells(blocking.source, "Lines", "Kind", Line=lines)
    cause = blocking.cause(SET_UP, says, f"free and instant set-ups on {listed(lines)}", cells)
    if cause is None and kind and kind[0].value == "campaign":
        more = (kind[0]._replace(column="Slices").to(2.0 * case.lines[lines[0]].slices),)
        cell, lifted = place(kind[0].row, "Slices"), f"twice the Slices on {lines[0]}"
        return Cause(SET_UP, says, cell, lifted, more, lines[0], subject=f"set-up at {lines[0]}")
    return cause


def no_batch(blocking: BlockingDecision) -> Cause | None:
    lines, products = lines_of(blocking), blocking.decision.products
    if lines and blocking.case.lines[lines[0]].kind == "batch":
        cells = blocking.cells("Tasks", "Min", "Fixed cost", Line=lines)
        says = f"{lines[0]} runs no further batch for {listed(products)}{blocking.when}"
        return blocking.cause(
            SET_UP, says, f"no least size or fixed cost for batches on {lines[0]}", cells, decisive=True
        )
    cells = blocking.cells("Production", "Batch size", "Slice multiple", "Slice min", Line=lines, Product=products)
    size = spell(cells[0].value) if cells else ""
    says = f"{listed(products)} is made on {listed(lines)} only in lots of {size}"
    return blocking.cause(LINE, says, f"lots of any size on {listed(lines)}", cells)


def cannot_make(network: Network, site: str, product: str, period: int) -> Iterator[Cause]:
    case, when = network.case, during(network.case, period)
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
        stops = network.cells("Downtime", "Time", period, Line=line)
        cells = [entry for entry in stops if entry.value] or find_cells(network.source, "Lines", "Calendar", Line=line)
        cells = cells or find_cells(network.source, "Lines", "Units", Line=line)
        says, subject = f"{line} does not work {when}", f"time on {line}"
        yield Cause(LINE, says, cells[0].place, f"{line} working", cleared(cells), subject=subject)
    for output in outputs:
        line, most = output.line, min(output.max, output.rate * case.capacity(output.line, period))
        names, subject = {"Line": line, "Product": product}, f"output of {product} on {line}"
        for column in (name for name, size in (("Rate", output.rate), ("Max", output.max)) if not size):
            changes = network.raised(network.cells("Production", column, period, **names))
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
            cells = find_cells(network.source, sheet, column, Mode=output.mode, **names)
            says = f"the {column} of {output.mode} is more than {line} can do {when}"
            yield Cause(LINE, says, cells[0].place, f"no {column} on {line}", cleared(cells), subject=subject)
    for task in tasks:
        if task.duration > case.calendar.boundaries[period + 1] * (1 - 1e-9):
            cells = find_cells(network.source, "Tasks", "Duration", Task=task.name, Line=task.line)
            says = f"{task.name} takes {spelled_time(case, task.duration)}, which is too long"
            yield Cause(LINE, says, cells[0].place, subject=f"duration of {task.name}")
    for name in (name for name, share in network.inputs.get((site, product), {}).items() if share < 0):
        if not network.reach.has_outlet(site, name):
            cell = find_cells(network.source, "Recipes", "Input", Product=product, Input=name)[0].place
            yield Cause(NO_ROUTE, f"the by-product {name} has nowhere to go at {site}", cell, subject=name)
