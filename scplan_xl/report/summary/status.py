"""The top of the Summary: what was planned and how far the plan can be trusted; and warnings about the input."""

from __future__ import annotations

from dataclasses import replace

from ...data.case import Case
from ...data.plan.outcome import Outcome
from ...data.schema.settings import OBJECTIVES
from .. import look
from ..advice import advice, has_wide_gap
from ..headline import AFTER_DELIVERY, headline
from ..layout import INPUTS_CHANGED, Style
from ..numbers import spell
from ..words import count, listed, money_note, sentences
from .page import COLUMNS, Page

_MOST_WARNINGS = 5
_TITLE_SPAN = 2
_STALE = Style(bold=True, size=12, colour=look.RED, align="right", valign="center", wrap=True)
_BANNER = Style(bold=True, size=12, valign="center", indent=1)
_FLAG = Style(bold=True, valign="center", indent=1, fill=look.PALE_RED, rule_above=look.WHITE)
_ENTRY = Style(valign="center", rule_below=look.RULE)
_FILLS = {
    "optimal": look.PALE_GREEN,
    "feasible": look.PALE_AMBER,
    "infeasible": look.PALE_RED,
    "no_plan": look.PALE_RED,
}


def add_status(page: Page, case: Case, outcome: Outcome) -> None:
    page.put(0, "Plan summary" if outcome.plan else "No plan", look.TITLE, _TITLE_SPAN)
    if outcome.plan:
        page.put(_TITLE_SPAN, INPUTS_CHANGED, _STALE, COLUMNS - _TITLE_SPAN)
    page.next_row(look.TITLE_HEIGHT)
    page.text(_scope(case), padding=3)
    page.text(headline(case, outcome), replace(_BANNER, fill=_FILLS[outcome.status]), padding=12)
    # All flags share one row, which is always there, so that the key figures below keep their addresses.
    flags = list(outcome.notes)
    if outcome.plan and case.settings.ignore_supply_limits:
        flags.insert(0, "What-if only: supply limits were ignored, so this plan may buy more than suppliers offer.")
    if rules := case.added_rules:
        names = listed([f'"{name}"' for name in dict.fromkeys(rule.name for rule in rules)], 5)
        flags.append(f"Planned with {count(len(rules), 'added rule')} from Python, not kept in the workbook: {names}.")
    if outcome.plan and case.warnings:
        flags.append(f"See the {count(len(case.warnings), 'warning')} about the input below.")
    if flags:
        page.text("\n".join(flags), _FLAG, padding=6)
    else:
        page.next_row(3)
    if outcome.plan:
        page.text(_assurance(outcome))


def add_advice(page: Page, case: Case, outcome: Outcome) -> None:
    notes = {
        "infeasible": "Ease one of these at a time and optimize again, to find the rules that clash.",
        "feasible": "The plan may be closer to the best than the search could prove. These help it to go further.",
    }
    if entries := advice(case, outcome):
        page.section("What to try", notes.get(outcome.status, ""))
    for where, what in entries:
        page.put(0, where, replace(_ENTRY, bold=True))
        page.put(1, what, replace(_ENTRY, wrap=True), COLUMNS - 1)
        page.next_row(21)


def add_warnings(page: Page, case: Case) -> None:
    if not case.warnings:
        return
    more = len(case.warnings) > _MOST_WARNINGS
    note = f'The first {_MOST_WARNINGS} of {len(case.warnings):,}; "scplan check" lists them all.' if more else ""
    page.section("Warnings about the input", note)
    for warning in case.warnings[:_MOST_WARNINGS]:
        page.text(str(warning), _ENTRY, padding=3)


def _scope(case: Case) -> str:
    names, objective = case.calendar.names, case.settings.objective
    horizon = f"{count(len(names), 'period')}, {names[0]} to {names[-1]}" if len(names) > 1 else f"Period {names[0]}"
    first = ", after delivering as much as possible" if objective in AFTER_DELIVERY else ""
    return sentences(f"{horizon}.", f"Planned for {OBJECTIVES[objective]}{first}.", money_note(case))


def _assurance(outcome: Outcome) -> str:
    longer = outcome.status == "feasible" and not outcome.interrupted
    return sentences(
        "A separate check, independent of the solver, confirmed that the plan keeps every rule "
        "and worked out the money again.",
        f"The search took {spell(max(0.1, round(outcome.seconds, 1)))} s.",
        "A longer Time limit in Settings may find a better plan or a closer proof." if longer else "",
        "See What to try below." if has_wide_gap(outcome) else "",
    )
