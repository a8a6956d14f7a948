"""Tells the big-M bounds what lines can make, and what their minimums force them to."""

from __future__ import annotations

from collections import Counter
from functools import cache

from ...data.case import Case
from ...planners.periods.big_m.data import BigMData


def contribute(case: Case, known: BigMData) -> None:
    recipe = cache(case.recipe)
    steps = Counter((name, step.period) for name, line in case.lines.items() for step in line.steps)
    for (line, _, product, period), output in case.outputs.items():
        site, most = case.lines[line].site, min(output.max, output.rate * case.most_time(line, period))
        known.add_capacity((site, product, period), most, output.unit_cost, recipe(product, site, line))
        least = output.min_campaign + output.batch_size + output.slice_min + output.slice_multiple
        known.forced[product] += least * steps[line, period]
