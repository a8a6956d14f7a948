"""Cross-checks the input of the `rates` planner."""

from __future__ import annotations

from .case import Case
from .rows import Findings, Tables


def check(case: Case, tables: Tables, findings: Findings) -> None:
    """Adds errors and warnings about a case whose cells are all readable and within the planner's scope."""
    _check_modes(case, findings)
    _check_opening_backlog(case, findings)
    _warn_of_dead_ends(case, findings)


def _check_modes(case: Case, findings: Findings) -> None:
    first: dict[tuple[str, str], str] = {}
    for output in case.outputs.values():
        other = first.setdefault((output.line, output.mode), output.product)
        if other != output.product:
            message = (
                f"The rates planner cannot make {output.product} side by side with {other}. "
                "Give each a Mode of its own, or set Planner to periods."
            )
            findings.error(output.row.problem("Mode", message))


def _check_opening_backlog(case: Case, findings: Findings) -> None:
    for demand in case.demand:
        if demand.opening_backlog and case.stock[demand.site, demand.product].backlog_cost[0] is None:
            message = (
                f"{demand.product} starts with a backlog, which takes time to clear, but a blank Backlog cost "
                "means that it is never late. Give it a Backlog cost."
            )
            findings.error(demand.row.problem("Initial", message))


def _warn_of_dead_ends(case: Case, findings: Findings) -> None:
    made = {*case.routed_only, *((case.lines[o.line].site, o.product) for o in case.outputs.values() if o.rate)}
    for pair, demand in {(row.site, row.product): row for row in reversed(case.demand) if row.quantity}.items():
        rule = case.stock.get(pair)
        if pair not in made:
            message = (
                f"Nothing makes {demand.product} at {demand.site}, so only opening stock can meet this demand. "
                "Add a row to Routings or Production."
            )
            findings.warn(demand.row.problem("Product", message))
        elif rule is None:
            message = (
                f"Stock does not list {demand.product} at {demand.site}, so it must be made just as it is wanted. "
                "Add a row there to let it be early or late."
            )
            findings.warn(demand.row.problem("Product", message))
        elif 0 in rule.backlog_cost and not any(rule.backlog_cost):
            message = (
                f"Being late with {demand.product} costs nothing, so the plan need not make it. "
                "Give a Backlog cost above 0, or clear it if it must never be late."
            )
            findings.warn(rule.row.problem("Backlog cost", message))
