"""The operations on a matrix agree with the same ones on dense arrays."""

from dataclasses import replace

import numpy as np
import pytest

from scplan_xl.milp.decisions import Decision, Stage
from scplan_xl.milp.elastic import with_slack
from scplan_xl.milp.matrix import Linear, Matrix
from scplan_xl.milp.sparse import Triplets

DENSE = np.array([[1.0, 0, 2], [0, 0, 0], [3, 4, 0], [0, 0, 0]])


@pytest.fixture
def matrix():
    triplets = Triplets.of([2, 0, 2, 0], [1, 2, 0, 0], [4, 2, 3, 1])
    return Matrix.of(
        Linear(np.array([5.0, 6, 7]), 1), np.ones(3), np.full(3, 9.0), np.zeros(4), np.arange(4.0), triplets
    )


def test_triplets_in_any_order_make_the_matrix(matrix):
    assert (matrix.sparse.toarray() == DENSE).all()
    assert matrix.activity(np.array([1.0, 10, 100])).tolist() == [201, 0, 43, 0]


def test_a_part_keeps_its_integer_variables(matrix):
    rows, columns, decision = (
        np.array([True, False, True, False]),
        np.array([False, True, True]),
        Decision(Stage.DETAIL),
    )
    part = replace(matrix, decisions={0: decision, 2: decision}).part(rows, columns)
    assert (part.sparse.toarray() == DENSE[rows][:, columns]).all()
    assert (part.decisions, part.row_upper.tolist()) == ({1: decision}, [0, 2])


def test_a_slack_may_ease_several_rows(matrix):
    eased = with_slack(matrix, [3, 0, 2], [1, -1, 2], [10, 20], [1, 2], slacks=[0, 1, 0], keep_costs=False)
    assert eased.sparse.toarray()[:, 3:].tolist() == [[0, -1], [0, 0], [2, 0], [1, 0]]
    assert (eased.objective.at(np.ones(5)), eased.upper[3:].tolist()) == (30, [1, 2])


@pytest.mark.parametrize("rows", [[], [2, 2, 0]])
def test_each_row_gets_its_own_slack_by_default(matrix, rows):
    eased = with_slack(matrix, rows, 1, 10)
    assert (eased.sparse.toarray() == np.hstack([DENSE, np.eye(4)[:, rows]])).all()
    assert eased.objective.at(np.ones(eased.width)) == 19 + 10 * len(rows)
