"""Tells Why short how a line can stand in the way of a delivery."""

from __future__ import annotations

from collections.abc import Iterator

from ...analysis.sensitivity.causes import BlockingDecision, Cause, cleared
from ...analysis.sensitivity.network import Network
from ...analysis.source import Place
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
    return blocking.cause(SET_UP, not_set_up(blocking), f"free and instant set-ups on {listed(lines)}", cells)


def not_set_up(blocking: BlockingDecision) -> str:
    """Words a missing set-up as a clause."""
    if blocking.case.settings.planner == "events":
        return f"no further run is made at {blocking.decision.owner}"
    lines, products = lines_of(blocking), listed(blocking.decision.products) or "it"
    return f"{listed(lines)} {'is' if len(lines) == 1 else 'are'} not set up for {products}{blocking.when}"


def lot_size(blocking: BlockingDecision) -> Cause | None:
    """Explains a count of lots, by the cells that allow only whole lots."""
    lines, products = lines_of(blocking), blocking.decision.products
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
    lines = [output.line for output in outputs] + [task.line for task in network.tasks_making(site, product)]
    lines += [step.line for step in case.routings.get((site, product), ())]
    for line in (line for line in dict.fromkeys(lines) if not case.capacity(line, period)):
        stops = network.cells("Downtime", "Time", period, Line=line)
        cells = [cell for cell in stops if cell.value] or network.source.cells("Lines", "Calendar", Line=line)
        cells = cells or network.source.cells("Lines", "Units", Line=line)
        says, subject = f"{line} does not work {when}", f"time on {line}"
        yield Cause(LINE, says, cells[0].place, f"{line} working", cleared(cells), subject=subject)
    for output in outputs:
        line, most = output.line, min(output.max, output.rate * case.capacity(output.line, period))
        names, subject = {"Line": line, "Product": product}, f"output of {product} on {line}"
        for column in (name for name, size in (("Rate", output.rate), ("Max", output.max)) if not size):
            changes = network.raised(network.cells("Production", column, period, **names))
            says = f"{line} may make no {product} {when}"
            yield Cause(LINE, says, Place.of(output.row, column), f"more {subject}", changes, subject=subject)
        rules = case.mode(line, output.mode, period)
        too_much = {
            ("Production", "Batch size"): output.batch_size > most,
            ("Production", "Min campaign"): output.min_campaign > most,
            ("Modes", "Setup time"): rules.setup_time >= case.capacity(line, period),
            ("Modes", "Min run"): rules.min_run > case.capacity(line, period),
        }
        for sheet, column in (key for key, is_so in too_much.items() if is_so and most):
            cells = network.source.cells(sheet, column, Mode=output.mode, **names)
            says = f"the {column} of {output.mode} is more than {line} can do {when}"
            yield Cause(LINE, says, cells[0].place, f"no {column} on {line}", cleared(cells), subject=subject)
