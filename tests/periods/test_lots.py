"""Each case is worked out by hand, and its rule binds."""

from pytest import approx

from tests.support import solve

LINE = "Line|Site; L|Plant"
MAKES_A = "Line|Product|Rate; L|A|10"
MAKES_BOTH = "Line|Product|Rate; L|A|10; L|B|10"
WANTS_A = "Site|Product|Quantity|Price; Plant|A|1000|1"
WANTS_BOTH = "Site|Product|Quantity|Price; Plant|A|30|2; Plant|B|1000|1"


def test_capacity_is_length_times_units_less_downtime():
    lines, downtime = "Line|Site|Units; L|Plant|2", "Line|Time; L|3"
    assert solve([5], Lines=lines, Downtime=downtime, Production=MAKES_A, Demand=WANTS_A).objective == approx(70)


def test_periods_of_unequal_length_and_a_rate_for_one_period():
    outcome = solve(
        [1, 3],
        Lines=LINE,
        Production="Line|Product|Rate|Unit cost|Period; L|A|10|0.5|; L|A|20||2",
        Demand="Site|Product|Price|1|2; Plant|A|1|99|99",
    )
    assert outcome.objective == approx((10 + 60) * 0.5)


def test_max_caps_a_period():
    assert solve([5], Lines=LINE, Production="Line|Product|Rate|Max; L|A|10|12", Demand=WANTS_A).objective == approx(12)


def test_setup_and_cleanup_take_time_and_money():
    modes = "Line|Mode|Setup time|Cleanup time|Setup cost; L|A|1|0.5|4"
    assert solve([5], Lines=LINE, Production=MAKES_A, Modes=modes, Demand=WANTS_A).objective == approx(35 - 4)


def test_a_dear_setup_is_paid_once_and_the_rest_is_held():
    outcome = solve(
        [1, 1],
        Settings="Setting|Value; Objective|cost",
        Lines=LINE,
        Production="Line|Product|Rate; L|A|1e9",
        Modes="Line|Mode|Setup cost; L|A|50",
        Stock="Site|Product|Holding cost; Plant|A|2",
        Demand="Site|Product|1|2; Plant|A|10|10",
    )
    assert outcome.objective == approx(50 + 20)


def test_joint_products_share_the_time():
    production = "Line|Mode|Product|Rate; L|M|A|4; L|M|B|10"
    assert solve([5], Lines=LINE, Production=production, Demand=WANTS_BOTH).objective == approx(20 * 2 + 50)


def test_min_run_takes_time_from_other_modes():
    modes = "Line|Mode|Min run; L|A|4"
    assert solve([5], Lines=LINE, Production=MAKES_BOTH, Modes=modes, Demand=WANTS_BOTH).objective == approx(60 + 10)


def test_whole_batches():
    production = "Line|Product|Rate|Batch size; L|A|10|15"
    assert solve([5], Lines=LINE, Production=production, Demand=WANTS_A).objective == approx(45)


def test_a_minimum_lot_leaves_stock():
    outcome = solve(
        [5],
        Lines=LINE,
        Production="Line|Product|Rate|Unit cost|Min campaign; L|A|10|1|25",
        Stock="Site|Product; Plant|A",
        Demand="Site|Product|Quantity|Price; Plant|A|10|4",
    )
    assert outcome.objective == approx(40 - 25)


def test_a_cap_on_setups():
    lines = "Line|Site|Max changeovers; L|Plant|1"
    assert solve([5], Lines=lines, Production=MAKES_BOTH, Demand=WANTS_BOTH).objective == approx(60)


def test_a_routing_loads_every_line():
    outcome = solve(
        [10],
        Lines="Line|Site; Saw|Plant; Drill|Plant",
        Routings="Product|Line|Time|Unit cost; A|Saw|0.1|0.25; A|Drill|0.2|0.25; B|Saw|0.1|",
        Demand="Site|Product|Quantity|Price; Plant|A|1000|2; Plant|B|1000|1",
    )
    assert outcome.objective == approx(50 * 1.5 + 50)


def test_a_routed_product_has_setups():
    outcome = solve(
        [10],
        Lines=LINE,
        Routings="Product|Line|Time; A|L|0.1",
        Modes="Line|Mode|Setup time|Setup cost; L|A|2|5",
        Demand=WANTS_A,
    )
    assert outcome.objective == approx(80 - 5)


def test_a_routing_also_limits_what_another_line_makes():
    outcome = solve(
        [10],
        Lines="Line|Site|Kind; L|Plant|campaign; Packer|Plant|lots",
        Production=MAKES_A,
        Routings="Product|Line|Time; A|Packer|0.25",
        Demand=WANTS_A,
    )
    assert outcome.objective == approx(40)


def test_recipes_over_two_levels():
    outcome = solve(
        [10],
        Lines=LINE,
        Production=MAKES_BOTH,
        Recipes="Product|Input|Quantity; A|B|3; B|Ore|2",
        Supply="Site|Product|Unit cost; Plant|Ore|0.1",
        Demand=WANTS_A,
    )
    assert outcome.objective == approx(25 * (1 - 0.6))


def test_a_by_product_with_little_room_limits_production():
    outcome = solve(
        [10],
        Lines=LINE,
        Production=MAKES_A,
        Recipes="Product|Input|Quantity; A|Slag|-0.5",
        Stock="Site|Product|Max; Plant|Slag|8",
        Demand=WANTS_A,
    )
    assert outcome.objective == approx(16)


def test_a_product_is_made_for_its_by_product_alone():
    outcome = solve(
        [10],
        Lines=LINE,
        Production=MAKES_A,
        Recipes="Product|Input|Quantity; A|Gold|-0.01",
        Stock="Site|Product; Plant|A",
        Demand="Site|Product|Quantity|Price; Plant|Gold|5|100",
    )
    assert outcome.objective == approx(100)


def test_goods_are_made_just_to_be_rid_of_an_input():
    outcome = solve(
        [10],
        Lines=LINE,
        Production=MAKES_A,
        Recipes="Product|Input|Quantity; A|Waste|0.5",
        Stock="Site|Product|Initial|Holding cost; Plant|Waste|60|1; Plant|A||",
    )
    assert outcome.objective == approx(-10 * 10)


def test_a_line_has_its_own_recipe():
    outcome = solve(
        Lines="Line|Site; Old|Plant; New|Plant",
        Production="Line|Product|Rate; Old|A|10; New|A|10",
        Recipes="Product|Input|Quantity|Line; A|Ore|2|; A|Ore|1|New",
        Supply="Site|Product|Max; Plant|Ore|16",
        Demand=WANTS_A,
    )
    assert outcome.objective == approx(10 + 3)


def test_a_mode_cannot_run_while_one_of_its_products_cannot_reach_its_minimum():
    outcome = solve(
        [1, 1],
        Lines="Line|Site; L|S",
        Production="Line|Mode|Product|Rate|Min campaign|Period; L|M|A|10||; L|M|B|10|5|; L|M|B|0||2",
        Stock="Site|Product; S|B",
        Demand="Site|Product|Period|Quantity|Price; S|A|1|10|5; S|A|2|10|5",
    )
    assert outcome.objective == approx(50)
