"""Presents the scenarios side by side, as a page to read and a table to pivot."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ....data.case import Case
from ....data.sheet_names import input_sheet
from ....features.whatif.schema import SCENARIOS
from ....report import look
from ....report.layout import Area, Chart, Series, Sheet, Style, Value, in_group
from ....report.listing import Field, Kind, listing
from ....report.numbers import as_shown, axis_format, tidy
from ....report.summary.key_figures import FIGURES
from ....report.summary.page import COLUMNS, Head, Page, figure_format, pixels
from ....report.words import count, money_note, sentences
from ...plan_summary import IN_MONEY, PlanSummary, spell_objective
from ...response import with_banner
from ..planning import against_base

BASE = "Base"
_GROUP = "scenarios"
_CHARTED = ("service_level", "utilisation", "peak_debt", "closing_stock", "changeovers", "sales", "cost")
_VISIBLE = 0.005  # of a column's height
_HEADER = Style(bold=True, size=10, colour=look.SLATE, valign="bottom", wrap=True, rule_below=look.GREY)
_BODY = Style(valign="center", rule_below=look.RULE)


class Scenario(NamedTuple):
    name: str
    changes: list[str]
    summary: PlanSummary


def verdict(case: Case, summary: PlanSummary, base: PlanSummary) -> str:
    changed = summary is not base and summary.status == "invalid"
    if changed and input_sheet(summary.problems[0].sheet or "") is not SCENARIOS:
        return f"These changes make the input invalid. {summary.message}"
    if summary.objective is None:
        return f"No plan. {summary.message}" if summary.status == "infeasible" else summary.message
    if summary is base or summary.difference(base) is None:
        other_aim = summary.aim != base.aim and base.objective is not None
        return sentences(summary.message, "Its objective is not that of the base." if other_aim else "")
    return against_base(case, summary, base)


def comparison_sheets(case: Case, scenarios: list[Scenario]) -> list[Sheet]:
    base = scenarios[0].summary
    planned = [scenario for scenario in scenarios if scenario.summary.objective is not None]
    fill = look.PALE_GREEN if planned == scenarios else look.PALE_AMBER
    page = with_banner("Comparison", _banner(case, scenarios), fill)
    note = "Gap is how far a plan may be from the best possible. Every plan passed the separate check."
    page.section("Scenarios", sentences(note, money_note(case)))
    figures = Kind.MONEY if base.aim in IN_MONEY else Kind.NUMBER
    heads = [Head("Scenario"), Head("What changes", span=3), Head(case.settings.objective.capitalize(), figures)]
    heads += [Head("Difference", figures), Head("Gap", Kind.RATE), Head("Verdict", span=4)]
    page.table(heads, [_overview(case, scenario, base) for scenario in scenarios])
    if planned:
        _add_figures(page, planned, base, case.settings.objective)
    return in_group(_GROUP, [page.finish(), _tidy_table(case, scenarios)])


def _overview(case: Case, scenario: Scenario, base: PlanSummary) -> list[Value]:
    name, changes, summary = scenario
    objective = summary.objective if summary.aim == case.settings.objective else None
    difference = None if summary is base else summary.difference(base)
    return [name, "\n".join(changes), objective, difference, summary.gap, verdict(case, summary, base)]


def _banner(case: Case, scenarios: list[Scenario]) -> str:
    base = scenarios[0].summary
    rivals = [s for s in scenarios if s.summary.objective is not None and s.summary.aim == case.settings.objective]
    missing = sum(scenario.summary.objective is None for scenario in scenarios)
    lacking = f"{missing} of the {len(scenarios)} {'has' if missing == 1 else 'have'} no plan." if missing else ""
    if not rivals:
        return lacking
    best = max(rivals, key=lambda scenario: scenario.summary.sign * (scenario.summary.objective or 0.0))
    figure = spell_objective(case, best.summary.aim, best.summary.objective or 0.0)
    close = sum(bool(other.summary.within_gaps(best.summary)) for other in rivals if other is not best)
    return sentences(
        f"{best.name} has the best {best.summary.aim} figure: {figure}.",
        f"Its lead over {count(close, 'other')} is smaller than the gaps." if close else "",
        lacking,
        "As the base has none, there are no differences." if base.objective is None else "",
    )


def _label(name: str) -> tuple[str, Kind]:
    return FIGURES[name][:2] if name in FIGURES else (name.replace("_", " ").capitalize(), Kind.NUMBER)


def _add_figures(page: Page, planned: list[Scenario], base: PlanSummary, aim: str) -> None:
    """Adds the charts and the key figures. The charts' room is kept first, as they draw on the tables below."""
    names = list(dict.fromkeys(name for s in planned for name, value in s.summary.kpis.items() if value))
    for column in range(COLUMNS, len(planned) + 1):
        page.sheet.widths[column] = look.column_width(pixels(column, 1))
    differing = [name for name in _CHARTED if _visibly_differs(planned, name) and name != aim]
    main = {"revenue": "sales", "stock": "closing_stock", "transport": "shipped"}.get(aim, aim)
    charts = [(main, False), (main, True)] if base.kpis and len(planned) > 1 else [(main, False)]
    charts = [chart for chart in (*charts, *((name, False) for name in differing)) if chart[0] in names][:4]
    frames = []
    if charts:
        page.section("Charts")
    for _ in charts[::2]:
        right = page.room_for_chart(page.row, 13)
        frames += [right._replace(column=0, width=pixels(0, 5) + 60), right]

    page.section("Key figures side by side")
    areas = {False: _side_by_side(page, planned, names, lambda summary, name: summary.kpis.get(name))}
    if base.kpis and len(planned) > 1:
        page.section(f"Differences from {BASE}", "A difference between shares is in percentage points.")
        areas[True] = _side_by_side(page, planned, names, lambda summary, name: _difference(summary, base, name))
    for (name, differences), frame in zip(charts, frames, strict=False):
        label, kind = _label(name)
        found = (_difference(s.summary, base, name) if differences else s.summary.kpis.get(name) for s in planned)
        values = [value or 0 for value in found]
        title = f"{label}: difference from {BASE}" if differences else label
        series = Series(title, areas[differences][name], look.AMBER if differences else look.BLUE)
        code = "0%" if kind is Kind.SHARE else axis_format(values)
        page.add(Chart("column", title, areas[differences][""], [series], *frame, number_format=code))


def _visibly_differs(planned: list[Scenario], name: str) -> bool:
    values = [scenario.summary.kpis.get(name, 0.0) for scenario in planned]
    return max(values) - min(values) > _VISIBLE * max(map(abs, values))


def _difference(summary: PlanSummary, base: PlanSummary, name: str) -> float | None:
    return tidy(summary.kpis[name] - base.kpis[name]) if name in summary.kpis and name in base.kpis else None


def _side_by_side(
    page: Page, planned: list[Scenario], names: list[str], figure: Callable[[PlanSummary, str], float | None]
) -> dict[str, Area]:
    """Writes a table of figures. Returns the cells of each figure, and under "" those of the scenarios' names."""
    areas = {"": Area(page.row, 1, page.row, len(planned))}
    page.put(0, "Figure", _HEADER)
    for column, scenario in enumerate(planned, 1):
        page.put(column, scenario.name, replace(_HEADER, align="right"))
    page.next_row()
    for name in names:
        label, kind = _label(name)
        values = [figure(scenario.summary, name) for scenario in planned]
        code, places = figure_format([value for value in values if value is not None], kind)
        page.put(0, label, _BODY)
        for column, value in enumerate(values, 1):
            shown = None if value is None else as_shown(value, places)
            page.put(column, shown, replace(_BODY, number_format=code, align="right"))
        areas[name] = Area(page.row, 1, page.row, len(planned))
        page.next_row()
    return areas


def _tidy_table(case: Case, scenarios: list[Scenario]) -> Sheet:
    base = scenarios[0].summary

    def rows() -> Iterator[list[Value]]:
        for scenario in scenarios:
            for name, value in scenario.summary.kpis.items():
                yield [scenario.name, name, value, base.kpis.get(name), _difference(scenario.summary, base, name)]

    fields = [Field("Scenario"), Field("Figure"), *(Field(name, Kind.NUMBER) for name in ("Value", BASE, "Difference"))]
    note = sentences("Every key figure of every scenario, for your own formulas and pivot tables.", money_note(case))
    return replace(listing("Scenario figures", note, fields, rows(), "No scenario has a plan."), tab_colour=look.AMBER)
