"""A long column is tidied to the very numbers that its cells would be one by one."""

import math
import random

import pytest

from scplan_xl.report.columns import FloatColumn
from scplan_xl.report.numbers import as_shown


@pytest.mark.parametrize("places", [0, 2, 6])
def test_arrays_round_as_single_numbers_do(places):
    draw = random.Random(places)
    values = [draw.uniform(-1, 1) * 10 ** draw.randint(-12, 14) for _ in range(5000)]
    values += [(draw.randrange(10**9) + 0.5) / scale for scale in (1e6, 1e10) for _ in range(2000)]
    values += [0.0, -0.0, 1.0, 1e-8, 0.99999999999, math.inf, -math.inf, 1e300]
    assert list(map(repr, FloatColumn(values).shown(places))) == [repr(as_shown(value, places)) for value in values]
