"""Seeded networks with campaigns, tanks and origins."""

from benchmarks.instances import network
from scplan_xl.io.load import build_case


def network_case(**size):
    return case_from(network(**size))


def case_from(tables):
    return build_case(
        {name: dict(enumerate(map(list, [table.headers, *table.rows]), 1)) for name, table in tables.items()}
    )


def matrix_of(formulation):
    goal = formulation.goals[0]
    return formulation.model.matrix(goal.sign * goal.expression)
