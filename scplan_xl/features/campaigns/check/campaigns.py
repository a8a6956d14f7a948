"""Campaigns: a campaign line runs and makes only in the mode it is in.

A campaign is one unbroken stay in a mode. It lasts at least Min run, and makes whole batches and at least
Min campaign of each product. Only an opening campaign that makes nothing is excused, unless it is a running one,
whose time and quantities from before the start count as well.

A slice makes nothing, or between Slice min and Slice max and a whole multiple of Slice multiple.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ....data.case import Case
from ....data.plan.tables import Plan
from ....data.plan.totals import totals
from ....verify.periods.rule_set import RuleSet
from ....verify.periods.wording import number, slice_name
from ....verify.tolerance import exceeds, falls_short, matters
from ....verify.verdict import Violation
from ...production.check.lines import run_times
from ...production.check.outputs import in_whole_batches, made_on_lines, sized_outputs
from ...production.records import Line
from .changeovers import unbroken_sequences


class _Campaign(NamedTuple):
    line: Line
    mode: str
    slices: range  # the first and the last may be shared with a changeover
    opening: bool

    def run_keys(self) -> list[tuple[str, str, int]]:
        return [(self.line.name, self.mode, index) for index in self.slices]


def _campaigns(case: Case, plan: Plan) -> Iterator[_Campaign]:
    for line, mode, changeovers in unbroken_sequences(case, plan):
        first, opening = 0, True
        for change in changeovers:
            yield _Campaign(line, mode, range(first, change.slice + 1), opening)
            mode, first, opening = change.new, change.last_slice, False
        yield _Campaign(line, mode, range(first, len(line.steps)), opening)


def _in_mode(case: Case, plan: Plan) -> Iterator[Violation]:
    stays = {key for campaign in _campaigns(case, plan) for key in campaign.run_keys()}
    lines = {line for line, _, _ in stays}
    worked: list[tuple[str | None, str | None, int]] = [
        *((run.line, run.mode, run.slice) for run in plan.runs if matters(run.time)),
        *(key for key, time in plan.extra_times().items() if matters(time)),
        *((make.line, make.mode, make.slice) for make in plan.makes),
    ]
    for line, mode, index in dict.fromkeys(worked):
        if line in lines and (line, mode, index) not in stays:
            when = slice_name(case, case.lines[line], index)
            yield Violation("campaign-mode", f"{line} works in mode {mode} in {when}, but is not in that mode then.")


def _sizes(case: Case, plan: Plan) -> Iterator[Violation]:
    times = run_times(plan)
    sized = sized_outputs(case)
    makes = defaultdict(list)
    for make in plan.makes:
        makes[make.line, make.mode, make.slice].append((make.product, make.quantity))
    for campaign in _campaigns(case, plan):
        line, mode, slices, opening = campaign
        keys = campaign.run_keys()
        before = line.running if opening else None
        in_plan = (pair for key in keys for pair in makes.get(key, ()))
        made = totals((*in_plan, *(before.made.items() if before else ())))
        if opening and not before and not any(map(matters, made.values())):
            continue
        name = f"The campaign of {line.name} in mode {mode} from {slice_name(case, line, slices[0])}"
        periods = case.calendar.periods
        time = sum(times.get(key, 0.0) for key in keys) + (before.time if before else 0.0)
        least = case.mode(line.name, mode, 0).min_run
        if falls_short(time, least):
            yield Violation("campaign-min-run", f"{name} lasts {number(time)}, but Min run is {number(least)}.")
        # A case gives a campaign line one Min run for a mode and one size for a product, whatever the period.
        outputs = {output.product: output for period in periods for output in sized.get((line.name, mode, period), ())}
        for product, output in outputs.items():
            quantity = made.get(product, 0.0)
            what = f"{name} makes {number(quantity)} of {product}"
            if not in_whole_batches(quantity, output.batch_size):
                message = f"{what}, which is not whole batches of {number(output.batch_size)}."
                yield Violation("campaign-batches", message)
            if falls_short(quantity, output.min_campaign):
                yield Violation("campaign-min-quantity", f"{what}, but Min campaign is {number(output.min_campaign)}.")


def _slices(case: Case, plan: Plan) -> Iterator[Violation]:
    for make, output in made_on_lines(case, plan):
        if not (output.slice_min or output.slice_multiple or make.quantity > output.slice_max):
            continue
        when = slice_name(case, case.lines[output.line], make.slice)
        what = f"{make.line} makes {number(make.quantity)} of {make.product} in {when}"
        if matters(make.quantity) and falls_short(make.quantity, output.slice_min):
            yield Violation("slice-min", f"{what}, but Slice min is {number(output.slice_min)}.")
        if exceeds(make.quantity, output.slice_max):
            yield Violation("slice-max", f"{what}, but Slice max is {number(output.slice_max)}.")
        if not in_whole_batches(make.quantity, output.slice_multiple):
            yield Violation("slice-multiple", f"{what}, which is no multiple of {number(output.slice_multiple)}.")


RULE_SET = RuleSet(rules=(_in_mode, _sizes, _slices))
