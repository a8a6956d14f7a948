"""Refuses recipes and tasks that feed each other and end up with more than they began with.

A set of them is at fault if it can run on its own outputs alone even after losing a little on each round.
Loops that lose or keep their goods, such as rework and solvent recovery, cannot.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from ...problems import Problem
from ..case import Case
from ..reach import makers
from ..rows import Row, Tables

_LOSS = 0.001  # lets a twelfth be typed as 0.0833


@dataclass(frozen=True, eq=False)
class _Conversion:
    takes: dict[str, float]
    yields: dict[str, float]
    row: Row  # of one input
    column: str


def goods_from_nothing(case: Case, tables: Tables) -> Iterator[Problem]:
    steps = [step for step in (*_recipes(case), *_tasks(tables)) if step.takes]
    while cycle := _self_sustaining(steps := _in_loops(steps)):
        names = list(dict.fromkeys(name for step in cycle for name in step.takes))
        first, *others = cycle
        cells = ", ".join(f"{step.row.sheet}!{step.row.cell(step.column)}" for step in others[:5])
        message = (
            f"Going round {' → '.join([*names[:8], names[0]])} yields more than it takes, so goods come from nothing. "
            f"Correct this quantity{f' or that in {cells}' if cells else ''}, or add the input that is missing."
        )
        yield first.row.problem(first.column, message)
        steps = [step for step in steps if step.takes.keys().isdisjoint(names)]


def _recipes(case: Case) -> Iterator[_Conversion]:
    seen = set()
    for site, line, product in makers(case):
        recipe = case.recipe(product, site, line)
        takes = {name: quantity for name, quantity in recipe.items() if quantity > 0}
        if takes and (key := (product, *recipe.items())) not in seen:
            seen.add(key)
            items = [item for item in case.recipes[product] if item.input in takes]
            item = min(items, key=lambda item: item.quantity != takes[item.input])
            by_products = {name: -quantity for name, quantity in recipe.items() if quantity < 0}
            yield _Conversion(takes, by_products | {product: 1.0}, item.row, "Quantity")


def _tasks(tables: Tables) -> Iterator[_Conversion]:
    by_task: dict[str, list[Row]] = defaultdict(list)
    for row in tables["Task materials"]:
        by_task[row["Task"]].append(row)
    for rows in by_task.values():
        sums: dict[str, dict[str, float]] = {"In": defaultdict(float), "Out": defaultdict(float)}
        for row in rows:
            for column, amounts in sums.items():
                if row.get(column):
                    amounts[row["Product"]] += row[column]
        yield _Conversion(sums["In"], sums["Out"], next((row for row in rows if row.get("In")), rows[0]), "In")


def _in_loops(steps: list[_Conversion]) -> list[_Conversion]:
    """Drops the recipes and tasks that need something from outside, or whose outputs only leave."""
    while True:
        made = {name for step in steps for name in step.yields}
        used = {name for step in steps for name in step.takes}
        kept = [step for step in steps if made.issuperset(step.takes) and not used.isdisjoint(step.yields)]
        if len(kept) == len(steps):
            return steps
        steps = kept


def _self_sustaining(steps: list[_Conversion]) -> list[_Conversion]:
    """Returns recipes and tasks that can run at levels x ≥ 0, not all 0, with no product's balance below 0.

    They are the ray that the simplex method finds when it maximises the sum of x from some opening
    stock. No threshold is absolute, so the products' units do not matter.
    """
    if not steps:
        return []
    import numpy as np

    names = list(dict.fromkeys(name for step in steps for name in step.takes))
    net = np.array([[(1 - _LOSS) * s.yields.get(name, 0) - s.takes.get(name, 0) for s in steps] for name in names])
    stock = np.abs(net).max(axis=1) * np.sqrt(np.arange(2, len(names) + 2)) + 1e-300  # unequal, so that none tie
    # Each basic variable, and last the sum, in terms of the others. Steps are numbered before the products' balances.
    table = np.vstack([np.column_stack([net, stock]), [1.0] * len(steps) + [0.0]])
    free, basic = list(range(len(steps))), list(range(len(steps), len(steps) + len(names)))
    for _ in range(50 * len(table)):
        column = int(table[-1, :-1].argmax())
        if table[-1, column] <= 0:
            break
        blocking = np.flatnonzero(table[:-1, column] < 0)
        if not len(blocking):
            moving = {free[column], *(basic[row] for row in np.flatnonzero(table[:-1, column]))}
            return [step for number, step in enumerate(steps) if number in moving]
        row = blocking[(table[blocking, -1] / table[blocking, column]).argmax()]
        solved = -table[row] / table[row, column]
        solved[column] = 1 / table[row, column]
        change = np.outer(table[:, column], solved)
        table[:, column] = 0
        table += change
        table[np.abs(table) < 1e-9 * np.abs(change)] = 0  # rounding noise
        table[row] = solved
        free[column], basic[row] = basic[row], free[column]
    return []
