"""The press case with some sheets replaced by rows of raw cells."""

from dataclasses import replace

import pytest

from scplan_xl.data.grid import Cells
from scplan_xl.io.load import build_case
from scplan_xl.problems import InvalidInput
from tests.support import PRESS, grids


def rows(*cells, **facts):
    return Cells({number: list(row) for number, row in enumerate(cells, 1)}, **facts)


def book(**sheets):
    """A sheet is a grid, or text as in tests.support."""
    texts = {name: sheet for name, sheet in sheets.items() if isinstance(sheet, str)}
    return grids((1, 1), **PRESS | texts) | {n.replace("_", " "): s for n, s in sheets.items() if n not in texts}


def read(**sheets):
    return build_case(book(**sheets))


def bare(case):
    return replace(case, warnings=())


def told(problems):
    return [str(problem) for problem in problems]


def refusal(**sheets):
    with pytest.raises(InvalidInput) as caught:
        read(**sheets)
    [problem] = caught.value.problems
    return str(problem)


def settings(**values):
    return rows(["Setting", "Value"], *([name.replace("_", " "), value] for name, value in values.items()))
