"""A constraint knows its rule, its key and its Params, and the elastic model eases them."""

import numpy as np
from pytest import approx

from scplan_xl.milp.constraints import ConstraintTable
from scplan_xl.milp.elastic_model import easing_params
from scplan_xl.planners.periods.formulate import formulate
from tests.support import case_of

SHEETS = {
    "Lines": "Line|Site; L|P",
    "Production": "Line|Product|Rate|Max; L|A|10|30",
    "Overtime": "Line|Max|Cost; L|0.5|4",
    "Stock": "Site|Product|Min; P|A|3",
    "Demand": "Site|Product|Period|Quantity|Price; P|A|1|50|10; P|A|2|50|10",
}


def table_of(**more):
    return ConstraintTable(formulate(case_of((1, 2), **SHEETS | more)).model)


def eased_by(table):
    """Returns the rule, the cell, the period and the value of each Param in a constraint, with its coefficient."""
    (rows, params, entries), _ = table.easing(np.zeros(table.matrix.width))
    found = zip(rows, (table.params[at] for at in params), entries, strict=True)
    return {(table.rules[row], p.limit.sheet, p.row.cell(p.limit.column), p.period, p.value): e for row, p, e in found}


def test_each_constraint_has_the_cells_of_its_params_even_if_the_solver_gets_only_a_bound():
    table = table_of()
    assert "max_overtime" not in table.model.rules
    assert eased_by(table) == {
        ("capacity", "Lines", "A2", 0, 1): approx(-1),
        ("capacity", "Lines", "A2", 1, 2): approx(-1),
        **{("max_overtime", "Overtime", "B2", period, 0.5): -1 for period in (0, 1)},
        **{("max_output", "Production", "D2", period, 30): -1 for period in (0, 1)},
        **{("min_stock", "Stock", "C2", period, 3): 1 for period in (0, 1)},
    }


def test_variables_and_constraints_have_keys():
    model = table_of().model
    made = [model.variable_keys[column] for column, kind in enumerate(model.kinds) if kind == "make"]
    assert made == [{"site": "P", "line": "L", "mode": "A", "product": "A", "period": period} for period in (0, 1)]
    assert model.constraint_keys[model.rules.index("min_stock")] == {"site": "P", "product": "A", "period": 0}


def test_a_big_m_row_counts_only_while_its_switch_is_off():
    table = table_of(Modes="Line|Mode|Setup cost; L|A|5")
    row, values = table.rules.index("set_up"), np.zeros(table.matrix.width)
    assert not table.derived_rows(values)[row]
    values[table.matrix.integers] = 1
    assert table.derived_rows(values)[row]


def test_params_that_are_eased_together_get_one_entry_in_a_row_that_holds_both():
    """The line's one step spans both periods, so one more of each period's time gives it two."""
    table = table_of(Lines="Line|Site|Time scale; L|P|Long", Time_scales="Time scale|Step; Long|3")
    times = [at for at, param in enumerate(table.params) if param.limit.sheet == "Lines"]
    elastic = easing_params(table, [times], np.zeros(table.matrix.width), np.inf)
    assert elastic.entries[elastic.columns == table.matrix.width].tolist() == [approx(-2)]
