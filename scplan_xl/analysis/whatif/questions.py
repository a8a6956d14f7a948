"""Reads a sheet of questions. A mistake in a row spoils only the question that the row belongs to."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...data.grid import Grid
from ...data.names import fold
from ...data.rows import Findings, Row
from ...data.schema.declare import Sheet
from ...data.sheet_names import input_sheet
from ...io.parse.tables import read_sheet
from ...problems import InvalidInput, Problem


@dataclass
class Question:
    name: str
    rows: list[Row] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def read_questions(sheet: Sheet, grids: Mapping[str, Grid], if_none: str) -> tuple[list[Question], tuple[Problem, ...]]:
    """Groups the rows by the name in their first column, and also returns warnings. Raises InvalidInput if empty."""
    titles = [title for title in grids if input_sheet(title) is sheet]
    title = sheet.name if sheet.name in titles else next(iter(titles), None)
    findings = Findings()
    rows = read_sheet(sheet, title, grids[title], findings) if title else []
    errors: tuple[Problem, ...] = ()
    try:
        findings.raise_errors(list(grids))
    except InvalidInput as error:
        errors = error.problems
    by_row: dict[int, list[Problem]] = {row.number: [] for row in rows}
    if general := [problem for problem in errors if _row_of(problem) not in by_row]:
        raise InvalidInput(general, findings.warnings)
    if not rows:
        headers = ", ".join(column.name for column in sheet.columns)
        message = f"{if_none} List them on a sheet named {sheet.name}, with the columns {headers}."
        raise InvalidInput([Problem(title or sheet.name, "A2" if title else None, message)])
    for problem in errors:
        by_row[_row_of(problem)].append(problem)

    questions: dict[str, Question] = {}
    for row in rows:
        name = row.get(sheet.columns[0].name, f"Row {row.number}")
        question = questions.setdefault(fold(name), Question(name))
        question.rows.append(row)
        question.problems += by_row[row.number]
        question.problems += [
            row.problem(column.name, f"{column.name} is blank. Fill it in, or delete the row.")
            for column in sheet.columns
            if column.required and column.name not in row and column.name not in row.unreadable
        ]
    return list(questions.values()), findings.warnings


def _row_of(problem: Problem) -> int:
    return int("".join(filter(str.isdigit, problem.cell or "")) or 0)
