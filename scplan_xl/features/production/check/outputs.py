"""Production rows: made ≤ Rate × time in the mode, and made in a period ≤ Max.

With Shared time, Σ made / Rate ≤ time in the mode.
Goods take the site that made them as their origin, and cost their Unit cost.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

from ....data.case import Case
from ....data.plan.accounts import Item
from ....data.plan.tables import Plan
from ....data.plan.totals import totals
from ....data.timing import over
from ....verify.periods.rule_set import Entry, Movement, RuleSet, expense
from ....verify.periods.wording import number, period_name, slice_name
from ....verify.tolerance import differs, exceeds
from ....verify.verdict import Violation
from ..records import Make, Output
from .lines import run_times


def made_on_lines(case: Case, plan: Plan) -> Iterator[tuple[Make, Output]]:
    """Yields each quantity that is made by a Production row, with that row."""
    for make in plan.makes:
        if make.line is not None and make.mode is not None:
            yield make, case.outputs[make.line, make.mode, make.product, make.period]


def sized_outputs(case: Case) -> dict[tuple[str, str, int], list[Output]]:
    """Returns the outputs with a Batch size or a Min campaign, by line, mode and period."""
    sized = defaultdict(list)
    for output in case.outputs.values():
        if output.batch_size or output.min_campaign:
            sized[output.line, output.mode, output.period].append(output)
    return dict(sized)


def in_whole_batches(quantity: float, size: float) -> bool:
    return not size or not differs(quantity, quantity - math.remainder(quantity, size), scale=size)


def _references(case: Case, plan: Plan) -> Iterator[Violation]:
    for make in plan.makes:
        if make.line is None:
            continue
        line = case.lines[make.line]
        if (make.line, make.mode, make.product, make.period) not in case.outputs:
            yield Violation("production-unlisted", f"{_making(case, make)}, but no Production row allows that.")
        elif make.site != line.site:
            yield Violation("production-site", f"{_making(case, make)} at {make.site}, but it stands at {line.site}.")
        elif make.slice >= len(line.steps) or line.steps[make.slice].period != make.period:
            yield Violation("production-slice", f"{_making(case, make)}, but in a slice of another period.")


def _making(case: Case, make: Make) -> str:
    return f"{make.line} makes {make.product} in mode {make.mode} in {period_name(case, make.period)}"


def _times(plan: Plan) -> dict[tuple[str, str | None, int], float]:
    """Returns the time by line, mode and slice. Extra time adds to a run on a campaign line, where it has a mode."""
    return dict(totals((*run_times(plan).items(), *plan.extra_times().items())))


def _rate(case: Case, plan: Plan) -> Iterator[Violation]:
    times = _times(plan)
    for make, output in made_on_lines(case, plan):
        line = case.lines[output.line]
        # A campaign line may leave out a run of no time. On a lots line, a missing run is a missing set-up.
        time = times.get((output.line, output.mode, make.slice), 0.0 if line.kind == "campaign" else None)
        if time is not None and exceeds(make.quantity, output.rate * time):
            message = (
                f"{line.name} makes {number(make.quantity)} of {make.product} in {slice_name(case, line, make.slice)}, "
                f"but a time of {number(time)} in mode {make.mode} yields at most {number(output.rate * time)}."
            )
            yield Violation("production-rate", message)


def _shared_time(case: Case, plan: Plan) -> Iterator[Violation]:
    times = _times(plan)
    taken = totals(
        ((output.line, output.mode, make.slice), make.quantity / output.rate)
        for make, output in made_on_lines(case, plan)
        if output.rate and case.mode(output.line, output.mode, make.period).shared_time
    )
    for (line, mode, index), time in taken.items():
        if exceeds(time, times.get((line, mode, index), 0.0)):
            message = (
                f"The products of mode {mode} take turns on {line} and need a time of {number(time)} in "
                f"{slice_name(case, case.lines[line], index)}, but have {number(times.get((line, mode, index), 0.0))}."
            )
            yield Violation("shared-time", message)


def _max(case: Case, plan: Plan) -> Iterator[Violation]:
    made = totals(
        ((output.line, output.mode, output.product, period), share * make.quantity)
        for make, output in made_on_lines(case, plan)
        if output.max < math.inf
        for period, share in case.calendar.shares(over(*case.lines[output.line].steps[make.slice][:2]))
    )
    for key, quantity in made.items():
        output = case.outputs[key]
        if exceeds(quantity, output.max):
            message = (
                f"{output.line} makes {number(quantity)} of {output.product} in mode {output.mode} in "
                f"{period_name(case, output.period)}, but Max is {number(output.max)}."
            )
            yield Violation("production-max", message)


def _movements(case: Case, plan: Plan) -> Iterator[Movement]:
    for make in plan.makes:
        _, yields = case.line_times(make.site, make.line, make.slice, make.period)
        yield make.site, make.product, case.origin(make.product, make.site), yields, make.quantity


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    for make, output in made_on_lines(case, plan):
        yield expense(Item.PRODUCTION, output.unit_cost * make.quantity, make.period)


RULE_SET = RuleSet(references=_references, rules=(_rate, _shared_time, _max), movements=_movements, entries=_entries)
