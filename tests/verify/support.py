"""Ways to change a plan written by hand and to say what the verifier must make of it."""

from dataclasses import replace

import pytest

from scplan_xl.data.plan.tables import TABLES, Plan
from scplan_xl.verify.verifier import verify

REJECTED_RULES = set()


def plan_of(*rows, **opening_modes):
    return Plan(opening_modes, **{name: tuple(r for r in rows if type(r) is kind) for kind, name in TABLES.items()})


def adding(plan, *rows):
    for row in rows:
        table = TABLES[type(row)]
        plan = replace(plan, **{table: (*getattr(plan, table), row)})
    return plan


def changing(plan, table, index=0, **changes):
    rows = list(getattr(plan, table))
    rows[index] = rows[index]._replace(**changes)
    return replace(plan, **{table: tuple(rows)})


def dropping(plan, table, index=0):
    rows = list(getattr(plan, table))
    del rows[index]
    return replace(plan, **{table: tuple(rows)})


def accepted(case, plan):
    """The accounts of a plan that must pass."""
    verdict = verify(case, plan)
    assert verdict.violations == ()
    assert verdict.accepted
    return verdict.accounts


def broken_rules(case, plan):
    return {violation.rule for violation in verify(case, plan).violations}


def rejects(rule, saying=""):
    """Makes a test of a function that returns a case, a plan that passes, and one that breaks only `rule`."""
    REJECTED_RULES.add(rule)

    def decorate(example):
        def test():
            case, good, bad = example()
            accepted(case, good)
            verdict = verify(case, bad)
            assert not verdict.accepted
            assert {violation.rule for violation in verdict.violations} == {rule}, verdict.violations
            assert saying in verdict.violations[0].message, verdict.violations[0].message

        return test

    return decorate


def amounts(book):
    """What a profit or cash table must equal, up to rounding."""
    return {item: pytest.approx(values) for item, values in book.items()}
