"""Presents the check of an edited plan in words and on a sheet."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...data.case import Case
from ...data.last_run import LastRun
from ...data.plan.outcome import Outcome
from ...problems import Problem
from ...report import look
from ...report.build import build_report
from ...report.changes import (
    MOST_LISTED,
    InputChange,
    compare_figures,
    count_of,
    differ,
    first_of,
    list_inputs,
    objective_change,
)
from ...report.layout import Sheet, Value
from ...report.listing import Kind
from ...report.summary.page import Head, Page
from ...verify.verdict import Violation
from ..response import with_banner
from ..source import Place
from .reading import Edit

GROUP = "edits"
_OF_EACH_RULE = 4


@dataclass(frozen=True)
class EditCheck:
    case: Case
    last: LastRun
    edits: list[Edit]
    inputs: list[InputChange]
    as_edited: Outcome  # with every amount as the sheets have it
    breaches: tuple[Violation, ...] = ()
    replanned: Outcome | None = None  # with only the edits kept

    @property
    def holds(self) -> bool:
        return self.as_edited.plan is not None

    @property
    def best(self) -> Outcome | None:
        """Returns the verified plan that has the edits, if there is one."""
        return next((each for each in (self.as_edited, self.replanned) if each and each.plan is not None), None)

    def listed(self) -> Iterator[tuple[Violation, Edit | None]]:
        """Yields the first breaches of each rule, each with the edit that shares the most names with it."""
        seen: Counter[str] = Counter()
        for breach in self.breaches:
            seen[breach.rule] += 1
            if seen[breach.rule] <= _OF_EACH_RULE:
                yield breach, max(self.edits, key=lambda edit: self._likeness(edit, breach.message), default=None)

    def _likeness(self, edit: Edit, message: str) -> int:
        period = f"period {self.case.calendar.names[edit.choice.period]}"
        return sum(name in message for name in (period, *edit.choice[2:]) if name)

    @property
    def problems(self) -> tuple[Problem, ...]:
        return tuple(Problem(edit and edit.sheet, edit and edit.cell, breach.message) for breach, edit in self.listed())

    @property
    def message(self) -> str:
        plan = f"With your {count_of(len(self.edits), 'edit')}, the plan" if self.edits else "The plan is unedited, and"
        since = f" after {count_of(len(self.inputs), 'change')} to the input" if self.inputs else ""
        if self.holds:
            return f"{plan} holds{since}. {self._price(self.as_edited)}"
        if self.as_edited.status != "infeasible":
            return f"{plan} could not be checked in the time given. Allow more time."
        first = f" {self.breaches[0].message}" if self.breaches else ""
        return f"{plan} does not hold{since}.{first} {self._way_out()}"

    def _price(self, outcome: Outcome) -> str:
        change = objective_change(self.case, self.last.objective, outcome.objective or 0.0)
        return change.removesuffix(".") + (" as" if change.endswith("same.") else " than") + " in the last run."

    def _way_out(self) -> str:
        if self.replanned is None:
            return "Optimize again."
        if self.replanned.plan is not None:
            return f"Planning the rest anew around your edits gives one that does. {self._price(self.replanned)}"
        if self.replanned.status == "infeasible":
            return "No change to the rest of the plan can make room for these edits."
        return "No other plan with these edits was found in the time given."


def check_sheet(check: EditCheck) -> Sheet:
    page = with_banner("Edited plan", check.message, look.PALE_GREEN if check.holds else look.PALE_RED)
    if check.breaches:
        listed = list(check.listed())
        total = len(check.breaches)
        more = f"These are {len(listed)} of {total:,} breaches." if len(listed) < total else ""
        page.section("Rules that are broken", f"One breach can cause the next, so start from the top. {more}".strip())
        rows = [[_link(edit), breach.rule.replace("-", " "), breach.message] for breach, edit in listed]
        page.table([Head("Nearest edit"), Head("Rule", span=2), Head("What is wrong, and where", span=8)], rows)
    _list_edits(page, check)
    if (best := check.best) and best.accounts:
        titles = ("Last run", "As edited" if check.holds else "Planned anew")
        note = (
            "Deliveries, stock, tanks, vehicles and the order of campaigns are fitted to your amounts."
            if check.holds
            else "Of the best plan found that keeps your edits and changes whatever else it needs to."
        )
        page.section("Key figures", f"{note} Adopt edits, or scplan verify --adopt, makes this the workbook's plan.")
        compare_figures(page, titles, check.last.kpis, build_report(check.case, best).kpis)
        before, now = check.last.profit, {item.value: sum(parts) for item, parts in best.accounts.profit.items()}
        amounts = [(item, before.get(item, 0.0), now.get(item, 0.0)) for item in {**before, **now}]
        if moved := [[item, old, new, new - old] for item, old, new in amounts if differ(old, new)]:
            page.section("Where profit changes", "Income is positive and spending negative.")
            page.table([Head("Item", span=2), *(Head(t, Kind.MONEY, 2) for t in (*titles, "Change"))], moved)
    list_inputs(page, check.inputs)
    return replace(page.finish(), group=GROUP)


def _link(edit: Edit | None) -> Value:
    return edit and Place(edit.sheet, edit.cell).link


def _list_edits(page: Page, check: EditCheck) -> None:
    if not check.edits:
        return
    names = check.case.calendar.names
    page.section("Your edits", first_of(len(check.edits), MOST_LISTED))
    rows: list[list[Value]] = [
        [_link(edit), names[edit.choice.period], edit.choice.what[0].upper() + edit.choice.what[1:], *edit[1:3]]
        for edit in check.edits[:MOST_LISTED]
    ]
    amounts = [Head("Was", Kind.NUMBER), Head("Is", Kind.NUMBER)]
    page.table([Head("Cell"), Head("Period"), Head("What", span=7), *amounts], rows)
