"""What is wrong with the input, where, and the way out."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One finding. `sheet` and `cell` are None when it concerns the whole file or a flag."""

    sheet: str | None
    cell: str | None
    message: str

    def __str__(self) -> str:
        place = "!".join(part for part in (self.sheet, self.cell) if part)
        return f"{place}: {self.message}" if place else self.message


class InvalidInput(ValueError):
    """The input cannot be planned. `problems` holds every error that was found."""

    def __init__(self, problems: Iterable[Problem], warnings: Iterable[Problem] = ()) -> None:
        self.problems = tuple(problems)
        self.warnings = tuple(warnings)
        super().__init__(self.problems, self.warnings)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def invalid(message: str) -> InvalidInput:
    """An error that belongs to no cell."""
    return InvalidInput([Problem(None, None, message)])
