"""Bad input about prices and substitutes is refused by its cell."""

import pytest

from scplan_xl.data.build import with_flags
from scplan_xl.problems import InvalidInput
from tests.support import case_of, problems_of

POINTS = "Site|Product|Price|Share; S|A|10|1; S|A|20|0.5"


def sheets(columns, *rows, **more):
    """The columns start at E."""
    demand = f"Site|Product|Period|Quantity|{columns};" + ";".join(f"S|A|{n}|100|{r}" for n, r in enumerate(rows, 1))
    return {"periods": (1, 1), "Supply": "Site|Product; S|A", "Demand": demand} | more


@pytest.mark.parametrize(
    ("given", "place", "saying"),
    [
        (sheets("Slope", "-1"), "Demand!E2", "Slope"),
        (sheets("Slope|Elasticity", "1|2"), "Demand!F2", "only one curve"),
        (sheets("Elasticity|Price|Lowest price|Highest price", "2|5||9"), "Demand!G2", "needs a Lowest price"),
        (sheets("Elasticity|Lowest price|Highest price", "2|1|9"), "Demand!E2", "needs a Price"),
        (sheets("Elasticity|Price|Lowest price|Highest price", "900|5|1|9"), "Demand!E2", "a million times"),
        (sheets("Slope|Lowest price|Highest price", "1|50|40"), "Demand!F2", "at least 50 and at most 40"),
        (sheets("Slope|Lowest price|Min", "1|50|60"), "Demand!G2", "demand is 50"),
        (sheets("Price|Highest price", "5|9"), "Demand!F2", "prices that the plan decides"),
        (sheets("Price|Max price step", "5|0"), "Demand!F2", "prices that the plan decides"),
        (sheets("Slope|Price held|Lowest price|Highest price", "1|2|50", "1|||40"), "Demand!F2", "held until row 3"),
        (sheets("Slope|Max price step|Lowest price|Highest price", "1||50", "1|5||40"), "Demand!F3", "step of 5"),
        (sheets("Highest price", "5", Price_points=POINTS), "Demand!E2", "at least 10 and at most 5"),
        (sheets("Price", "5", Price_points=POINTS + ";S|A|30|0.6"), "Price points!D4", "cannot rise"),
        (sheets("Price", "5", Substitutes="Product|Substitute; A|A"), "Substitutes!B2", "for itself"),
    ],
)
def test_errors(given, place, saying):
    (problem,) = problems_of(**given)
    assert f"{problem.sheet}!{problem.cell}" == place
    assert saying in problem.message


@pytest.mark.parametrize("objective", ["cost", "changeovers", "stock", "transport"])
def test_objectives_that_would_drive_demand_away_are_refused(objective):
    with pytest.raises(InvalidInput, match="drive demand away") as caught:
        with_flags(case_of(**sheets("Slope", "1")), objective=objective)
    assert caught.value.problems[0].cell == "E2"


def test_rows_that_match_no_demand_get_a_warning():
    case = case_of(**sheets("Slope", "1", Price_points=POINTS, Substitutes="Product|Substitute; B|A"))
    assert {problem.sheet for problem in case.warnings} == {"Price points", "Substitutes"}


def test_a_slope_of_zero_leaves_the_price_as_given():
    assert case_of(**sheets("Slope|Price", "0|5")).markets.prices == ()


def test_a_period_without_demand_takes_no_part_in_the_steps():
    demand = "Site|Product|Period|Quantity|Slope|Price|Max price step; S|A|1|100|1|9|5; S|A|2|0|1|9|5; S|A|3|80|1|9|5"
    (market,) = case_of((1, 1, 1), Demand=demand).markets.prices
    assert [(rule.demand, rule.highest) for rule in market] == [((0,), 100), ((2,), 100)]


def test_a_priced_market_raises_no_doubt_about_missing_prices():
    assert with_flags(case_of(**sheets("Slope", "1"))).warnings == ()
