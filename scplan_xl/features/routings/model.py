"""Routings: all that a site makes of a product loads every line listed.

run time on the line ≥ Time × made,   made ≤ big-M × set up
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...milp.decisions import Decision, Stage
from ...milp.keys import Key
from ...milp.model import total
from ...planners.periods.builder import ModelBuilder, Readiness, Value
from ..production.model.lots import add_run, needs_setup
from ..production.model.making import make
from ..production.records import Make


def add_routings(builder: ModelBuilder) -> None:
    case, model = builder.case, builder.model
    routed_only = {
        (site, product, period): make(builder, site, product, period, math.inf)
        for site, product in case.routed_only
        for period in builder.calendar.periods
    }
    for (site, product), steps in case.routings.items():
        lines = [case.lines[step.line] for step in steps]
        for period in builder.calendar.periods:
            made = total(builder.made[site, product, period])
            set_up = None
            if any(needs_setup(builder, line, case.mode(line.name, product, period)) for line in lines):
                key: Key = {"site": site, "product": product, "period": period}
                set_up = model.integer("set_up", Decision(Stage.PRODUCTION, period, site, (product,)), **key)
                model.switch("set_up", made, model.most(made), set_up, **key)
            for step, line in zip(steps, lines, strict=True):
                add_run(builder, line, product, period, [(step.time, made)], set_up)
            if (site, product, period) not in routed_only:
                continue
            if set_up is None:
                builder.needs_no_setup.add(product)
            else:
                builder.readiness[product, period].append(Readiness(0, set_up, site))

    def read(value: Value) -> Iterator[Make]:
        for (site, product, period), made in routed_only.items():
            if value(made) > 0:
                yield Make(site, None, None, product, period, period, value(made))

    builder.readers.append(read)
