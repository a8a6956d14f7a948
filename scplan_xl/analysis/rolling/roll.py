"""Rolls the input forward: its first periods go, and the state that the plan leaves becomes the opening state."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace

from ...data.case import Case
from ...data.last_run import LastRun
from ...data.plan.accounts import Accounts
from ...data.plan.outcome import Outcome
from ...data.plan.rates import RatePlan
from ...data.plan.rates_flows import surpluses
from ...data.plan.tables import Plan
from ...data.rows import Tables
from ...features.registry import CARRY_FORWARD
from ...features.stock.roll import set_opening_stock
from ...problems import InvalidInput, Problem, invalid
from ...report.build import build_report
from ...report.changes import count_of, input_changes
from ...report.layout import Sheet
from ...report.record import record_sheet, typed_inputs
from ...verify.verifier import verify
from ..last_plan import case_of_rows, last_run, stored_plan
from . import horizon
from .clock import move_start
from .next_input import NextInput
from .rest import rest_of
from .state import RollState


@dataclass(frozen=True)
class Rolled:
    rows: Tables  # as NextInput leaves them
    case: Case
    rest: Outcome | None  # the rest of the old plan, if it holds for `case`
    sheets: list[Sheet]  # its results, or else only the record from which it can be frozen
    notes: list[str]


def roll_case(case: Case, count: int, extend: bool = False) -> Rolled:
    """Rolls by `count` periods. The state is the last plan's, and all else the current input's. Raises InvalidInput."""
    last = _plan_to_roll(case, count)
    planned, plan, accounts = stored_plan(last)
    same_edges = planned.calendar.edges[: count + 1] == case.calendar.edges[: count + 1]
    if not same_edges or last.periods[: count + 1] != list(case.calendar.names[: count + 1]):
        raise invalid("The first periods have changed since the plan was made. Optimize again, and then roll.")
    rows, notes = NextInput(case.inputs), []
    if changes := input_changes(case, last):
        notes.append(
            f"The input has had {count_of(len(changes), 'change')} since the plan was made. They are in the new "
            "workbook, but its opening state is that of the plan, and replaces any changes to the old opening state."
        )
    move_start(rows, case.calendar, count)
    _carry_state(rows, planned, plan, accounts, count)
    if extend:
        notes.append(horizon.extend(rows, case.inputs["Demand"], case.calendar, count))
    new = _case_of(rows, last)

    kept = last.periods[count:]
    hints = [hint for hint in last.hints if hint[1] in (None, *kept)]
    rest, fault = (None, "") if extend else _rest(planned, plan, accounts, count, new)
    if rest:
        rest = replace(rest, hints=hints, notes=("This is the rest of the plan that was rolled forward.",))
        return Rolled(rows.tables, new, rest, build_report(new, rest).sheets, notes)
    if fault:
        notes.append(f"The rest of the old plan does not hold in the new workbook. {fault}")
    decisions = {key: amount for key, amount in last.decisions.items() if key[1] in kept}
    record = replace(last, periods=kept, kpis={}, profit={}, plan={}, decisions=decisions, hints=hints)
    return Rolled(rows.tables, new, None, [record_sheet(replace(record, inputs=typed_inputs(new)))], notes)


def _plan_to_roll(case: Case, count: int) -> LastRun:
    if case.settings.planner == "events":
        raise invalid(
            "A plan of the events planner cannot be rolled: each line runs once and each market is served once, "
            "so nothing is left to carry on. Put closing cash into Opening cash of a new workbook."
        )
    last = last_run(case, "roll forward")
    if last.settings["planner"] != case.settings.planner:
        raise invalid("The plan in this workbook is from another planner. Optimize again, and then roll.")
    if not 1 <= count < (periods := min(len(last.periods), len(case.calendar.names))):
        raise invalid(
            f"The plan has {count_of(periods, 'period')}, and at least one must remain, so it cannot be rolled by "
            f"{count}. Roll by fewer, or add periods and optimize again."
        )
    return last


def _carry_state(rows: NextInput, case: Case, plan: Plan | RatePlan, accounts: Accounts, count: int) -> None:
    if isinstance(plan, RatePlan):
        paths = surpluses(case, plan).items()
        set_opening_stock(rows, {(*pair, None): s.closing for pair, path in paths for s in path if s.period < count})
        return
    state = RollState(case, plan, accounts, count)
    for carry in CARRY_FORWARD:
        carry(rows, state)


def _case_of(rows: NextInput, last: LastRun) -> Case:
    try:
        # Rows without cells would be taken for those that the reader implies.
        tables = {name: [replace(row, cells=[None]) for row in of] for name, of in rows.tables.items()}
        return case_of_rows(tables, last)
    except InvalidInput as error:
        remedy = "Optimize again with the input as it now stands, and then roll."
        lead = "The next workbook would have an error"
        problems = (Problem(p.sheet, None, f"{lead}: {p.message}") for p in error.problems)
        raise InvalidInput([*problems, Problem(None, None, remedy)]) from None


def _rest(old: Case, plan: Plan | RatePlan, accounts: Accounts, count: int, new: Case) -> tuple[Outcome | None, str]:
    """Returns the rest of the plan if the verifier accepts it, or else None and the first rule that it breaks."""
    rest: Plan | RatePlan | None = None
    if isinstance(plan, RatePlan):
        now = old.calendar.boundaries[count]
        later = (run for run in plan.runs if run.end > now * (1 + 1e-12))
        end = new.calendar.boundaries[-1]
        shifted = (run._replace(start=max(0.0, run.start - now), end=min(end, run.end - now)) for run in later)
        rest = RatePlan(tuple(shifted))
    else:
        with suppress(LookupError):
            rest = rest_of(RollState(old, plan, accounts, count), new)
    if rest is None:
        return None, "It uses rows of the input that are gone."
    verdict = verify(new, rest)
    if not verdict.accepted or verdict.accounts is None:
        return None, verdict.violations[0].message
    return Outcome("feasible", rest, verdict.accounts, verdict.accounts.measures[new.settings.objective]), ""
