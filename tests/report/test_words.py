import pytest

from scplan_xl.data.plan.outcome import Outcome
from scplan_xl.report.headline import headline
from scplan_xl.report.numbers import spell
from tests.support import case_of


@pytest.mark.parametrize(
    ("objective", "outcome", "words"),
    [
        (
            "profit",
            Outcome("optimal", objective=1000, bound=1000),
            "a profit of 1,000 EUR. It is proven to be the best",
        ),
        ("profit", Outcome("optimal", objective=-1000, bound=-999), "a loss of 1,000 EUR. It is proven to be close"),
        ("profit", Outcome("feasible", objective=1000, bound=1050), "could earn at most 50 EUR (5.0%) more"),
        ("cost", Outcome("feasible", objective=1000, bound=900), "could cost at most 100 EUR (10.0%) less"),
        ("cost", Outcome("feasible", objective=1000, interrupted=True), "You stopped the search before it could tell"),
        ("changeovers", Outcome("optimal", objective=1, bound=1), "no plan that delivers as much can need fewer"),
        ("profit", Outcome("infeasible"), "More time will not help"),
        ("profit", Outcome("no_plan"), "within the time limit of 60 seconds. One may still exist"),
    ],
)
def test_the_headline_claims_no_more_than_is_proven(objective, outcome, words):
    assert words in headline(case_of(Settings=f"Setting|Value; Objective|{objective}; Currency|EUR"), outcome)


@pytest.mark.parametrize(
    ("number", "text"), [(1234567.89, "1,234,568"), (92.496949, "92.50"), (-1e-10, "0"), (0.00042, "0.00042")]
)
def test_money_shows_the_digits_that_matter(number, text):
    assert spell(number, money=True) == text
