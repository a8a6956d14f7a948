"""The commands that put a question to a plan. Each passes its options on by name."""

from __future__ import annotations

from typing import Annotated

import typer

from .options import AsJson, BookPath, Cluster, Gap, IgnoreLimits, Jobs, Objective, Out, Solver, TimeLimit
from .running import ask

app = typer.Typer()

_ORDER_COLUMNS = ("Site", "Product", "Period", "Customer", "Quantity", "Price")


@app.command()
def why(
    book: BookPath,
    out: Out = None,
    time_limit: TimeLimit = None,
    solver: Solver = None,
    objective: Objective = None,
    ignore_supply_limits: IgnoreLimits = None,
    as_json: AsJson = False,
) -> None:
    """Find the cells that rule out a plan. It also finds the least change that gives one."""
    ask("why", **locals())


@app.command()
def short(
    book: BookPath,
    out: Out = None,
    time_limit: TimeLimit = None,
    gap: Gap = None,
    solver: Solver = None,
    objective: Objective = None,
    ignore_supply_limits: IgnoreLimits = None,
    as_json: AsJson = False,
) -> None:
    """Optimize, then test why each demand is short or late."""
    ask("analyse", short=True, **locals())


@app.command()
def bottlenecks(
    book: BookPath,
    out: Out = None,
    time_limit: TimeLimit = None,
    gap: Gap = None,
    solver: Solver = None,
    objective: Objective = None,
    ignore_supply_limits: IgnoreLimits = None,
    as_json: AsJson = False,
) -> None:
    """Optimize, then test what more of each limit is worth."""
    ask("analyse", short=False, **locals())


@app.command()
def compare(
    book: BookPath,
    out: Out = None,
    time_limit: TimeLimit = None,
    gap: Gap = None,
    solver: Solver = None,
    objective: Objective = None,
    ignore_supply_limits: IgnoreLimits = None,
    jobs: Jobs = None,
    cluster: Cluster = None,
    as_json: AsJson = False,
) -> None:
    """Plan each scenario, and write them side by side. They are listed on the Scenarios sheet."""
    ask("compare", **locals())


@app.command()
def order(
    book: BookPath,
    site: Annotated[str | None, typer.Option(metavar="NAME", help="Where the order is delivered.")] = None,
    product: Annotated[str | None, typer.Option(metavar="NAME", help="What is ordered.")] = None,
    period: Annotated[str | None, typer.Option(metavar="NAME", help="When it is due.")] = None,
    quantity: Annotated[str | None, typer.Option(metavar="NUMBER", help="How much is ordered.")] = None,
    price: Annotated[str | None, typer.Option(metavar="NUMBER", help="The price offered (default 0).")] = None,
    customer: Annotated[str | None, typer.Option(metavar="NAME", help="Whose rules apply.")] = None,
    out: Out = None,
    time_limit: TimeLimit = None,
    gap: Gap = None,
    solver: Solver = None,
    objective: Objective = None,
    ignore_supply_limits: IgnoreLimits = None,
    jobs: Jobs = None,
    cluster: Cluster = None,
    as_json: AsJson = False,
) -> None:
    """Tell whether an order can be taken. It is given by flags, or else on the New orders sheet."""
    arguments = dict(locals())
    cells = {column: arguments.pop(column.lower()) for column in _ORDER_COLUMNS}
    ask("try_orders", order=cells if any(value is not None for value in cells.values()) else None, **arguments)
