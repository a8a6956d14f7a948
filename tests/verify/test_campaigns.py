"""Campaign lines. The reactor has two periods of 10 in two slices each, so a slice can work 5."""

from dataclasses import replace

from scplan_xl.data.plan.accounts import Item
from scplan_xl.features.campaigns.records import Changeover
from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.production.records import Make, Run
from tests.support import case_of

from .support import accepted, adding, amounts, broken_rules, changing, dropping, plan_of, rejects


def plant(**sheets):
    base = {
        "Sites": "Site; Plant",
        "Products": "Product; A; B; C",
        "Lines": "Line|Site|Kind|Slices; Reactor|Plant|campaign|2",
        "Production": "Line|Product|Rate; Reactor|A|10; Reactor|B|10; Reactor|C|10",
        "Changeovers": "Line|From|To|Time|Cost; Reactor|A|B|2|30; Reactor|A|C|8|50",
        "Demand": "Site|Product|Period|Quantity;" + ";".join(f"Plant|{p}|{n}|1000" for p in "ABC" for n in (1, 2)),
    }
    return case_of((10, 10), **base | sheets)


def schedule(slices, *changeovers, opening="A", **made):
    """`slices` reads like "A5|A1 B2": mode and time of each run. B2=30 makes 30 of B in slice 2 and delivers it."""
    rows = [Changeover("Reactor", *change) for change in changeovers]
    for index, runs in enumerate(slices.split("|")):
        rows += [Run("Reactor", run[0], index, float(run[1:])) for run in runs.split()]
    sold = {}
    for name, quantity in made.items():
        product, index = name[0], int(name[1:])
        rows.append(Make("Plant", "Reactor", product, product, index // 2, index, quantity))
        sold[product, index // 2] = sold.get((product, index // 2), 0) + quantity
    rows += [Delivery(2 * "ABC".index(product) + when, None, when, total) for (product, when), total in sold.items()]
    return plan_of(*rows, Reactor=opening)


def a_then_b(**made):
    return schedule("A5|A1 B2|B5|B5", ("A", "B", 1, 1), **made)


def b_has(column, value):
    return plant(Production=f"Line|Product|Rate|{column}; Reactor|A|10|; Reactor|B|10|{value}; Reactor|C|10|")


IDLE = schedule("A5|A5|A5|A5")
A_THEN_B = a_then_b(A1=10, B1=20)
LONG = schedule("A3||C4|C5", ("A", "C", 0, 2))
WITH_MIXER = plant(
    Lines="Line|Site|Kind|Slices; Reactor|Plant|campaign|2; Mixer|Plant||",
    Production="Line|Product|Rate; Reactor|A|10; Reactor|B|10; Mixer|A|1; Mixer|C|1",
    Changeovers="Line|From|To|Time; Reactor|A|B|2",
)


@rejects("opening-mode")
def test_a_campaign_line_needs_an_opening_mode():
    return plant(), IDLE, replace(IDLE, opening_modes={})


@rejects("opening-mode")
def test_a_lots_line_has_no_opening_mode():
    return WITH_MIXER, IDLE, replace(IDLE, opening_modes={"Reactor": "A", "Mixer": "A"})


@rejects("initial-mode", "its Initial mode is A")
def test_initial_mode():
    case = plant(Lines="Line|Site|Kind|Slices|Initial mode; Reactor|Plant|campaign|2|A")
    return case, IDLE, schedule("B5|B5|B5|B5", opening="B")


def test_a_blank_initial_mode_is_a_free_choice():
    assert accepted(plant(), schedule("B5|B5|B5|B5", opening="B")).measures["changeovers"] == 0


def test_a_campaign_line_without_modes_has_nothing_to_show():
    accepted(plant(Lines="Line|Site|Kind|Slices; Reactor|Plant|campaign|2; Spare|Plant|campaign|1"), IDLE)


@rejects("changeover-line")
def test_a_lots_line_has_no_changeovers():
    return WITH_MIXER, IDLE, adding(IDLE, Changeover("Mixer", "A", "C", 0, 0))


@rejects("line-mode")
def test_a_changeover_to_a_mode_of_another_line():
    return WITH_MIXER, A_THEN_B, changing(A_THEN_B, "changeovers", new="C")


@rejects("changeover-order", "finds the line in mode A")
def test_a_changeover_leaves_the_mode_the_line_is_in():
    return plant(), A_THEN_B, changing(A_THEN_B, "changeovers", old="C")


@rejects("changeover-order", "does not change the mode")
def test_a_changeover_to_the_same_mode():
    return plant(), IDLE, adding(IDLE, Changeover("Reactor", "A", "A", 1, 1))


def test_the_order_of_rows_does_not_matter():
    accepted(plant(), schedule("A5|A1 B2|B5|C5", ("B", "C", 3, 3), ("A", "B", 1, 1)))


@rejects("changeover-one-per-slice", "slice 2 of period 1")
def test_two_changeovers_in_a_slice():
    good = schedule("A5|A1 B2|C5|C5", ("A", "B", 1, 1), ("B", "C", 2, 2))
    return plant(), good, schedule("A5|A1 B1 C1|C5|C5", ("A", "B", 1, 1), ("B", "C", 1, 1))


@rejects("changeover-one-per-slice")
def test_a_long_changeover_is_the_only_one_of_its_last_slice_too():
    good = schedule("A3||C4|B5", ("A", "C", 0, 2), ("C", "B", 3, 3))
    return plant(), good, changing(good, "changeovers", 1, slice=2, last_slice=2)


@rejects("changeover-time", "from A to B in slice 2 of period 1 takes 2, but the runs leave it 1.99.")
def test_a_changeover_takes_its_time():
    return plant(), A_THEN_B, schedule("A5|A1.01 B2|B5|B5", ("A", "B", 1, 1))


@rejects("changeover-time", "takes 8, but the runs leave it 7")
def test_the_parts_of_a_long_changeover_add_up():
    return plant(), LONG, schedule("A4||C4|C5", ("A", "C", 0, 2))


@rejects("changeover-time")
def test_a_long_changeover_does_not_pause():
    return plant(), LONG, schedule("A3|||C4", ("A", "C", 0, 3))


@rejects("changeover-time")
def test_a_long_changeover_does_not_fit_in_one_slice():
    return plant(), schedule("|C2|C5|C5", ("A", "C", 0, 1)), schedule("|C5|C5|C5", ("A", "C", 0, 0))


@rejects("changeover-time")
def test_downtime_does_not_count_towards_a_changeover():
    case = plant(Downtime="Line|Time|Period; Reactor|6|2")
    return case, schedule("A5|||C1", ("A", "C", 1, 3)), schedule("A5|A1||C2", ("A", "C", 1, 2))


@rejects("changeover-time", "takes 3")
def test_without_a_row_it_takes_cleanup_and_setup_time_as_they_stand_when_it_starts():
    case = plant(Modes="Line|Mode|Setup time|Cleanup time|Period; Reactor|B|4|1|; Reactor|C|1|4|; Reactor|C|2||2")
    change = ("B", "C", 2, 2)
    return case, schedule("B5|B5|C2|C5", change, opening="B"), schedule("B5|B5|C3|C5", change, opening="B")


@rejects("changeover-fit")
def test_a_changeover_that_fits_in_its_slice_ends_there():
    return plant(), A_THEN_B, schedule("A5|A4|B4|B5", ("A", "B", 1, 2))


@rejects("changeover-fit")
def test_a_changeover_as_long_as_its_slice_fits():
    case = plant(Changeovers="Line|From|To|Time; Reactor|A|B|5")
    return case, schedule("A5||B5|B5", ("A", "B", 1, 1)), schedule("A5|A2|B3|B5", ("A", "B", 1, 2))


@rejects("outside-horizon")
def test_a_changeover_ends_within_the_horizon():
    return plant(), schedule("A5|A5|A2|", ("A", "C", 2, 3)), schedule("A5|A5|A5|", ("A", "C", 3, 4))


@rejects("outside-horizon")
def test_a_changeover_that_ends_before_it_starts():
    return plant(), A_THEN_B, changing(A_THEN_B, "changeovers", last_slice=0)


@rejects("slice-time", "slice 1 of period 2 last 5, but its working time is 4")
def test_slices_share_the_downtime_equally():
    return plant(Downtime="Line|Time|Period; Reactor|2|2"), schedule("A5|A5|A4|A4"), schedule("A5|A5|A5|A3")


@rejects("slice-time")
def test_idle_time_is_part_of_a_run():
    return plant(), IDLE, dropping(IDLE, "runs")


@rejects("slice-time")
def test_a_long_changeover_moves_no_time_between_its_slices():
    return plant(), LONG, schedule("A6||C1|C5", ("A", "C", 0, 2))


@rejects("campaign-mode", "Reactor works in mode B in slice 1 of period 2")
def test_a_run_without_a_changeover():
    return plant(), IDLE, schedule("A5|A5|B5|A5", B2=50)


@rejects("campaign-mode")
def test_no_run_in_the_middle_of_a_changeover():
    return plant(), LONG, schedule("A3|C1|C3|C5", ("A", "C", 0, 2))


@rejects("campaign-mode")
def test_the_least_quantity_needs_its_mode_but_no_run_of_no_time():
    slices, change = "A5|B3|B5|B5", ("A", "B", 1, 1)
    return plant(), schedule(slices, change, A1=1e-8), schedule(slices, change, A2=1e-8)


@rejects("production-rate")
def test_rate_holds_slice_by_slice():
    return plant(), a_then_b(A0=50, A1=10), a_then_b(A0=49, A1=11)


@rejects("production-rate")
def test_a_run_that_is_left_out_yields_nothing():
    return plant(), A_THEN_B, schedule("A5|B3|B5|B5", ("A", "B", 1, 1), A1=10)


@rejects("production-max")
def test_max_holds_for_the_slices_of_a_period_together():
    return b_has("Max", 60), a_then_b(B1=20, B2=30, B3=30), a_then_b(B2=30, B3=31)


@rejects("max-changeovers", "changeovers on Reactor is 2")
def test_max_changeovers():
    case = plant(Lines="Line|Site|Kind|Slices|Max changeovers; Reactor|Plant|campaign|2|1")
    return case, A_THEN_B, schedule("A5|A1 B2|B5|C5", ("A", "B", 1, 1), ("B", "C", 3, 3))


@rejects("campaign-min-run", "in mode B from slice 2 of period 1 lasts 11.5, but Min run is 12")
def test_min_run_counts_idle_time_across_periods_and_binds_the_last_campaign():
    case = plant(Modes="Line|Mode|Min run; Reactor|B|12")
    return case, A_THEN_B, schedule("A5|A1.5 B1.5|B5|B5", ("A", "B", 1, 1))


@rejects("campaign-min-run")
def test_the_opening_campaign_is_excused_only_if_it_makes_nothing():
    return plant(Modes="Line|Mode|Min run; Reactor|A|7"), a_then_b(), a_then_b(A0=1)


@rejects("campaign-batches", "makes 61 of B")
def test_batches_run_across_periods():
    return b_has("Batch size", 30), a_then_b(B1=20, B2=40), a_then_b(B1=20, B2=41)


@rejects("campaign-batches")
def test_two_stays_in_a_mode_are_two_campaigns():
    def twice(first, second):
        return schedule("B5|C5|B5|B5", ("B", "C", 1, 1), ("C", "B", 2, 2), opening="B", B0=first, B2=second)

    return b_has("Batch size", 30), twice(30, 30), twice(20, 40)


@rejects("campaign-min-quantity", "makes 59 of B, but Min campaign is 60")
def test_min_campaign_runs_across_periods():
    return b_has("Min campaign", 60), a_then_b(B1=20, B3=40), a_then_b(B1=20, B3=39)


@rejects("campaign-min-quantity", "makes 0 of B")
def test_passing_through_a_mode_is_a_campaign_too():
    return b_has("Min campaign", 60), IDLE, schedule("A5|A3|C5|C5", ("A", "B", 1, 1), ("B", "C", 2, 2))


def test_min_campaign_of_a_row_for_one_period_binds_every_campaign_in_that_mode():
    case = plant(Production="Line|Product|Rate|Min campaign|Period; Reactor|A|10||; Reactor|B|10|5|2; Reactor|C|10||")
    before_the_period = schedule("B3|C5|C5|C5", ("A", "B", 0, 0), ("B", "C", 1, 1))
    assert broken_rules(case, before_the_period) == {"campaign-min-quantity"}
    assert broken_rules(case, a_then_b()) == {"campaign-min-quantity"}


def test_a_changeover_is_paid_in_the_period_in_which_it_starts():
    case = plant(Modes="Line|Mode|Setup cost|Period; Reactor|B|9|; Reactor|B|7|2; Reactor|C|1000|")
    accounts = accepted(case, schedule("A5|A1|C1|B5", ("A", "C", 1, 2), ("C", "B", 3, 3)))
    assert accounts.profit == amounts({Item.CHANGEOVERS: (-50, -7)})
    assert accounts.measures["changeovers"] == 2


@rejects("slice-min", "Slice min is 20")
def test_slice_min():
    return b_has("Slice min", 20), a_then_b(B2=20), a_then_b(B2=19)


@rejects("slice-max", "Slice max is 20")
def test_slice_max():
    return b_has("Slice max", 20), a_then_b(B2=20, B3=20), a_then_b(B2=21)


@rejects("slice-multiple", "no multiple of 10")
def test_slice_multiple():
    return b_has("Slice multiple", 10), a_then_b(B2=20, B3=10), a_then_b(B2=15, B3=15)


@rejects("final-mode")
def test_final_mode():
    return plant(Lines="Line|Site|Kind|Slices|Final mode; Reactor|Plant|campaign|2|B"), A_THEN_B, IDLE


@rejects("shared-time", "take turns")
def test_products_that_share_the_time_of_a_mode():
    case = plant(
        Production="Line|Mode|Product|Rate; Reactor|A|A|10; Reactor|A|B|10",
        Changeovers="Line|From|To",
        Modes="Line|Mode|Shared time; Reactor|A|yes",
    )

    def with_b(quantity):
        made = Make("Plant", "Reactor", "A", "B", 0, 0, quantity)
        return adding(schedule("A5|A5|A5|A5", A0=30), made, Delivery(2, None, 0, quantity))

    return case, with_b(20), with_b(21)
