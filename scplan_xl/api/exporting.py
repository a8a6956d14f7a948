"""A case's model as a PuLP problem, for an analyst or for a file. Importing this loads PuLP."""

from __future__ import annotations

import tempfile
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..data.case import Case
from ..data.names import as_name, fold
from ..features.locks.data.amounts import Amounts, by_fold, check_among, spelled
from ..features.locks.model import named_amounts
from ..features.locks.records import Choice, ChoiceIndex, Fixed
from ..io.xlsx.files import write_atomically
from ..milp.expressions import as_sum
from ..milp.matrix import Matrix
from ..milp.model import Expression, total
from ..milp.problem import MatrixProblem, expression
from ..planners.events.formulate import formulate as events
from ..planners.formulation import Formulation, Goal
from ..planners.periods.formulate import formulate as periods
from ..planners.rates.formulate import formulate as rates
from ..problems import invalid

_FORMULATE: dict[str, Callable[[Case], Formulation | None]] = {"periods": periods, "events": events, "rates": rates}


class PlanProblem(MatrixProblem):
    """The model of a case as a `pulp.LpProblem` with the objective's own sense, whose variables are found by key."""

    def __init__(self, case: Case) -> None:
        amounts: dict[Choice, Sequence[Expression]] = {}
        if case.settings.planner == "periods":
            steered = replace(case, fixed=case.fixed or Fixed({}))  # which fixes nothing, but has the amounts noted
            formulation = periods(_linear(steered), extras=[lambda draft: amounts.update(named_amounts(draft))])
        else:
            formulation = _FORMULATE[case.settings.planner](_linear(case))
        assert formulation is not None
        goal, matrix = _goal_and_matrix(case, formulation)
        if matrix.relations:
            raise invalid("Goods can wait here at a Holding cost, which is not linear. Clear it for a PuLP problem.")
        super().__init__(matrix, goal.maximise)
        self.periods: tuple[str, ...] = tuple(case.calendar.names)
        self._planner, self._labels = case.settings.planner, matrix.variable_labels
        self._names, self._amounts, self._index = Amounts(case), amounts, ChoiceIndex(amounts)
        self._of_kind: dict[str, list[int]] = defaultdict(list)
        for column, kind in enumerate(self._labels.kinds):
            self._of_kind[kind].append(column)
        self._by_key: dict[str, Mapping[str, Mapping[object, set[int]]]] = {}

    def amount(self, kind: str, /, **key: object) -> Any:
        """Returns a PuLP expression for all production, purchase, shipment, sales, stock or loan with this key."""
        if self._planner != "periods":
            raise invalid(f"The model of the {self._planner} planner has no amounts by period. Use find.")
        choices = (choice for names in self._names.matching(kind, key) for choice in self._index.matching(names))
        whole = as_sum(total(part for choice in choices for part in self._amounts[choice]))
        terms = [(self._columns[column], factor) for column, factor in whole.factors.items() if column >= 0]
        return expression(terms, whole.constant)

    def find(self, kind: str, /, **key: object) -> list[Any]:
        """Returns the variables of a kind, which is how their names begin, that have this key."""
        check_among("kind of variable", kind, self._of_kind)
        columns, fields = set(self._of_kind[kind]), self._fields(kind)
        for field, value in key.items():
            check_among(f"key of {kind}", field, fields)
            known = by_fold(fields[field]) | self._names.known.get(field, {})
            wanted = {fold(name) for name in spelled(field, value, known)}
            columns &= {c for name, own in fields[field].items() if fold(as_name(name)) in wanted for c in own}
        return [self._columns[column] for column in sorted(columns)]

    def _fields(self, kind: str) -> Mapping[str, Mapping[object, set[int]]]:
        """Returns the columns of a kind, by each field of their keys and its value."""
        if kind not in self._by_key:
            found: dict[str, dict[object, set[int]]] = defaultdict(lambda: defaultdict(set))
            for column in self._of_kind[kind]:
                for field, value in self._labels.key(column).items():
                    found[field][value].add(column)
            self._by_key[kind] = {field: dict(values) for field, values in found.items()}
        return self._by_key[kind]


def export_model(case: Case, path: Path) -> str:
    """Writes the model to an .mps or .lp file, and returns a sentence on what that minimises."""
    if path.suffix.lower() not in (".mps", ".lp"):
        raise invalid(f'A model cannot be saved as "{path.name}". Give a name that ends in .mps or .lp.')
    formulation = _FORMULATE[case.settings.planner](_linear(case))
    assert formulation is not None
    goal, matrix = _goal_and_matrix(case, formulation)
    try:
        with tempfile.TemporaryDirectory(prefix="scplan-") as folder:
            draft = Path(folder, f"model{path.suffix}")
            MatrixProblem(matrix).write(draft)
            write_atomically(path, draft.read_bytes())
    except OSError as error:
        raise invalid(f'"{path}" cannot be written: {error.strerror}. Choose another name or folder.') from None
    condition = "" if goal is formulation.goals[0] else ", with all demand delivered"
    left_out = " It leaves out the Holding cost of goods that wait, which is not linear." * bool(matrix.relations)
    what = "the last period's surplus" if case.settings.cash_carry_over == "no" else goal.name
    return f"It minimises {'the negative of ' if goal.maximise else ''}{what}{condition}.{left_out}"


def _linear(case: Case) -> Case:
    """Returns the case, or raises InvalidInput if it decides prices."""
    if case.markets.prices:
        raise invalid(
            "Prices are decisions here, so the model is not linear and neither PuLP nor an .mps or .lp file can hold "
            "it. Clear Slope, Elasticity and Price points to export it at fixed prices."
        )
    return case


def _goal_and_matrix(case: Case, formulation: Formulation) -> tuple[Goal, Matrix]:
    """Returns the objective's goal and the matrix that optimises it.

    The only goal that can come before it, no unmet demand, becomes a constraint.
    """
    first = formulation.goals[0]
    goal = next(goal for goal in formulation.goals if goal.name == case.settings.objective)
    if goal is not first:
        formulation.model.require("all_delivered", first.expression <= 0)
    return goal, formulation.model.matrix(goal.sign * goal.expression)
