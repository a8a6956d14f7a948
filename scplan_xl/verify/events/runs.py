"""Checks that a line has at most one run, which lasts Setup time + quantity / Rate for every product of its mode."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator

from ...data.case import Case
from ...data.events.instants import leeway
from ...data.plan.events import EventPlan
from ..periods.wording import number
from ..tolerance import differs, exceeds, falls_short
from ..verdict import Violation


def _one_run(case: Case, plan: EventPlan) -> Iterator[Violation]:
    for line, runs in Counter(run.line for run in plan.runs).items():
        if runs > 1:
            yield Violation("run-once", f"{line} makes {runs} runs, but a line makes at most one.")


def _length_and_size(case: Case, plan: EventPlan) -> Iterator[Violation]:
    outputs = defaultdict(list)
    for output in case.outputs.values():
        if output.period == 0:
            outputs[output.line, output.mode].append(output)
    for run in plan.runs:
        mode = case.mode(run.line, run.mode, 0)
        working = run.end - run.start - mode.setup_time
        if working < mode.min_run - leeway(case.calendar):
            message = f"{run.line} works for {number(working)}, but Min run is {number(mode.min_run)}."
            yield Violation("run-min-time", message)
        for output in outputs[run.line, run.mode]:
            made = run.made.get(output.product, 0.0)
            making = f"{run.line} makes {number(made)} of {output.product}"
            if abs(made - output.rate * working) > output.rate * leeway(case.calendar):
                message = f"{making} in a working time of {number(working)}, but its Rate is {number(output.rate)}."
                yield Violation("run-length", message)
            if exceeds(made, output.max):
                yield Violation("run-max", f"{making}, but Max is {number(output.max)}.")
            if output.rate and falls_short(made, output.min_campaign):
                yield Violation("run-min", f"{making}, but Min campaign is {number(output.min_campaign)}.")
            if output.batch_size and differs(made, output.batch_size * round(made / output.batch_size)):
                yield Violation("run-batches", f"{making}, which is no multiple of {number(output.batch_size)}.")


RULES = (_one_run, _length_and_size)
