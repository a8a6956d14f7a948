"""Reads back the plan that a workbook holds, with the case that it was made for."""

from __future__ import annotations

from dataclasses import replace

from ..data.build import case_from_rows, with_flags
from ..data.case import Case
from ..data.last_run import LastRun
from ..data.plan.accounts import Accounts
from ..data.plan.rates import RatePlan
from ..data.plan.stored import unpacked
from ..data.plan.tables import Plan
from ..data.rows import Findings, Row, Tables
from ..problems import InvalidInput, invalid
from ..verify.verifier import verify


def last_run(case: Case, purpose: str) -> LastRun:
    """Returns the stored run, or raises InvalidInput, in whose message `purpose` completes "no plan to ..."."""
    if case.last_run is None or not case.last_run.kpis:
        message = f"There is no plan to {purpose}. Optimize the workbook first; CSV files and DataFrames keep no plan."
        raise InvalidInput(invalid(message).problems, case.warnings)
    return case.last_run


def as_last_planned(case: Case, last: LastRun, **flags: object) -> Case:
    """Gives the case the last run's Objective and Ignore supply limits, which flags may have set."""
    planned = {name: last.settings[name] for name in ("objective", "ignore_supply_limits")}
    return with_flags(case, **planned, **flags)


def case_of_rows(tables: Tables, last: LastRun) -> Case:
    """Builds a case from stored rows, with no period frozen. Raises InvalidInput."""

    def as_typed(row: Row) -> Row:
        """Joins lists of names again, as `case_from_rows` expects to split them itself."""
        values = {name: ", ".join(value) if isinstance(value, tuple) else value for name, value in row.values.items()}
        return replace(row, values=values)

    copies = {name: list(map(as_typed, rows)) for name, rows in tables.items()}
    return as_last_planned(case_from_rows(copies, Findings(), list(tables)), last, frozen_periods=0)


def stored_plan(last: LastRun) -> tuple[Case, Plan | RatePlan, Accounts]:
    """Unpacks the stored plan and verifies it against the input that it was made from. Raises InvalidInput."""
    try:
        case = case_of_rows(last.inputs, last)
        plan = unpacked(case, last.plan)
    except (LookupError, TypeError, ValueError) as error:
        raise invalid("The plan in this workbook cannot be read back. Optimize again.") from error
    verdict = verify(case, plan)
    if not verdict.accepted or verdict.accounts is None:
        raise invalid(f"The plan in this workbook does not hold. {verdict.violations[0].message} Optimize again.")
    return case, plan, verdict.accounts
