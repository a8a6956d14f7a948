"""Cash and loans in continuous time, worked out by hand."""

import pytest
from pytest import approx

from scplan_xl.data.plan.accounts import Item
from scplan_xl.problems import InvalidInput
from tests.support import case_of, outcome_of

from .support import best, mill, profit, settings


def loans(*rows):
    return "; ".join(("Loan|Term|Rate|Rate per|Limit|Draws|Kind", *rows))


def treasury(periods, flows, *offers, rows=()):
    """A case of nothing but money."""
    flows = "; ".join(("Period|Amount", *(f"{n}|{amount}" for n, amount in enumerate(flows, 1))))
    return outcome_of(case_of(periods, Settings=settings(*rows), Cash_flows=flows, Loans=loans(*offers)))


def test_opening_cash_above_the_minimum_limits_the_run():
    assert profit(Settings=settings("Opening cash|50", "Minimum cash|10")) == approx(20 * 8)


def test_without_cash_all_must_happen_in_one_period():
    # The last period, which holds its own end: a day's run, then a day on the road.
    assert profit((1.5, 0.5, 2), Settings=settings("Opening cash|0")) == approx(10 * 8)


def test_a_delivery_on_a_boundary_pays_in_the_later_period():
    sheets = {"Settings": settings("Opening cash|0"), "Sites": "Site|Earliest|Latest; Mill; Shop|2|2"}
    assert profit((2, 2), **sheets) == 0
    assert profit((2.01, 1.99), **sheets) == approx(10 * 8)


def test_a_period_is_used_up_to_a_hair_before_its_end():
    outcome = best((3, 1), Settings=settings("Opening cash|0"))
    assert 3 - 1e-5 < outcome.plan.deliveries[0].time < 3
    assert outcome.objective == approx(20 * 8)


def test_a_loan_of_any_term_covers_the_period_ends_that_it_spans():
    # 2.1 days reach from late on the first day into the fourth, and 1.9 days do not.
    outcome = best(Loans=loans("Bank|2.1|0.1|term||1"))
    [draw] = outcome.plan.draws
    assert (draw.amount, outcome.objective) == approx((60, 234))
    assert 0.9 - 1e-9 <= draw.time < 1
    assert profit(Loans=loans("Bank|1.9|0.1|term||1")) == approx(20 * 7.8)


def test_a_loan_refinances_itself_if_it_has_the_draws():
    assert profit(Loans=loans("Bank|1|0.1|term")) == approx(300 - 60 * 1.1**3)
    assert profit(Loans=loans("Bank|1|0.1|term||2")) == approx(200 - 40 * 1.1**2)


def test_twin_loans_are_each_drawn_once_and_within_their_limit():
    outcome = best(Loans=loans("A|3|0|term|20|1", "B|3|0|term|20|1"))
    assert [(draw.loan, draw.amount) for draw in outcome.plan.draws] == [("A", approx(20)), ("B", approx(20))]


def test_the_limit_holds_at_every_instant_not_only_at_period_ends():
    # The first draw is repaid at 2.4 at the earliest, and the second must be drawn by 2.3 to be repaid in the plan.
    # So the two overlap, though never at a period's end.
    periods, flows = (0.5, 3, 1.2), (-100, 0, 100)
    assert treasury(periods, flows, "Bank|2.4|0|term|200").status == "optimal"
    assert treasury(periods, flows, "Bank|2.4|0|term|199").status == "infeasible"


def test_a_loan_is_drawn_again_at_the_instant_it_is_repaid():
    outcome = treasury((1, 2, 2), (-100, 0, 100), "Bank|1.7|0|term|100")
    assert [draw.time for draw in outcome.plan.draws] == approx([0, 1.7])


def test_a_deposit_earns_interest_and_must_outlast_its_period():
    assert treasury((1, 1), (100, 0), "Fund|1.5|0.1|term|||deposit").objective == approx(10)
    assert treasury((1, 1), (100, 0), "Fund|0.1|0.1|term|||deposit").objective == approx(10)


def test_fixed_cash_flows_come_in_their_period():
    # The money comes on the second day, which leaves two days for work.
    assert profit(Cash_flows="Period|Amount; 2|100") == approx(20 * 8)


def test_payment_terms_delay_the_money_and_the_end_of_the_plan_still_counts():
    sheets = {
        "Customers": "Customer|Payment terms; Ann|1",
        "Demand": "Site|Product|Customer|Quantity|Price; Shop|Flour|Ann|100|10",
    }
    assert profit(**sheets, Loans=loans("Bank|3|0|term")) == approx(20 * 8)
    rich = best(**sheets, Settings=settings("Opening cash|60"))
    assert (rich.objective, rich.accounts.closing_cash[-1]) == approx((240, 0))


def test_a_sites_fixed_cost_is_paid_with_its_first_run():
    # Only the free line could start on the first day, but then the site's 30 would be due before the money comes.
    sheets = {
        "Sites": "Site|Fixed cost; Mill|30; Shop",
        "Lines": "Line|Site; Stones|Mill; Rollers|Mill",
        "Production": "Line|Product|Rate|Unit cost; Stones|Flour|10|2; Rollers|Flour|10|0",
        "Cash_flows": "Period|Amount; 2|500",
    }
    outcome = best(**sheets)
    assert outcome.objective == approx(20 * 8 + 20 * 10 - 30)
    assert outcome.accounts.cash[Item.SITES] == (0, -30, 0, 0)


def test_without_carry_over_only_the_last_surplus_counts():
    # The opening cash pays for the run, and what is left of it is not carried over. The minimum stays.
    outcome = best(Settings=settings("Opening cash|100", "Minimum cash|5", "Cash carry-over|no"))
    assert outcome.objective == approx(300)
    assert outcome.accounts.closing_cash == approx((40, 5, 5, 305))


def test_without_carry_over_a_deposit_takes_money_into_the_last_period():
    outcome = treasury((1, 1), (100, 0), "Fund|1|0.1|term|60||deposit", rows=["Cash carry-over|no"])
    assert outcome.objective == approx(66)


def test_without_carry_over_there_is_no_cost_objective():
    with pytest.raises(InvalidInput, match="last period's surplus"):
        outcome_of(mill(Settings=settings("Opening cash|0", "Cash carry-over|no")), objective="cost")
