"""Checks that each run is something the site can make, and that at every instant

    Σ rate × time per unit ≤ Units − Downtime / Length    on each line.

What a Production row makes in a period is at most its Max.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...data.case import Case
from ...data.plan.rates import RatePlan, Run
from ...data.plan.rates_flows import loads, parts
from ...data.plan.totals import totals
from ..periods.wording import number, period_name
from ..tolerance import exceeds
from ..verdict import Violation


def _name(run: Run) -> str:
    return f"The run of {run.product} at {run.site} from {number(run.start)} to {number(run.end)}"


def check_form(case: Case, plan: RatePlan) -> Iterator[Violation]:
    for run in plan.runs:
        if not 0 <= run.start < run.end <= case.calendar.boundaries[-1]:
            yield Violation("rate-run-times", f"{_name(run)} does not run forward within the plan.")
        if not 0 < run.rate < math.inf:
            yield Violation("rate-positive", f"{_name(run)} has a rate of {number(run.rate)}.")


def check_listed(case: Case, plan: RatePlan) -> Iterator[Violation]:
    routed_only = set(case.routed_only)
    for run, period, _, _, output in parts(case, plan):
        if run.line is None:
            if run.mode is not None or (run.site, run.product) not in routed_only:
                yield Violation("rate-unlisted", f"{_name(run)} names no line, but a routing alone does not make it.")
        elif not output or not output.rate or case.lines[run.line].site != run.site:
            message = f"{_name(run)} is on {run.line}, which does not make it there in {period_name(case, period)}."
            yield Violation("rate-unlisted", message)


def check_capacity(case: Case, plan: RatePlan) -> Iterator[Violation]:
    for line, segments in loads(case, plan).items():
        for load in segments:
            if exceeds(load.busy, load.available) or (load.busy and not load.available):
                message = (
                    f"From {number(load.start)} to {number(load.end)}, the rates need {number(load.busy)} units "
                    f"of {line}, which has {number(load.available)}."
                )
                yield Violation("rate-capacity", message)


def check_max(case: Case, plan: RatePlan) -> Iterator[Violation]:
    for output, made in totals((part.output, part.quantity) for part in parts(case, plan)).items():
        if output and exceeds(made, output.max):
            message = (
                f"{output.line} makes {number(made)} of {output.product} in {period_name(case, output.period)}, "
                f"more than its Max of {number(output.max)}."
            )
            yield Violation("rate-max", message)
