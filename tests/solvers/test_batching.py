"""The scheduling heuristic for batch lines, and the bound from whole numbers of batches."""

from random import Random

import pytest
from pytest import approx

from benchmarks.instances import batch_plant
from scplan_xl.planners.periods.formulate import formulate
from scplan_xl.solvers.heuristics.batching.annealing import anneal
from scplan_xl.solvers.heuristics.batching.counts import solve_counts
from scplan_xl.solvers.heuristics.batching.justify import right_justified
from scplan_xl.solvers.heuristics.batching.lists import activity_lists
from scplan_xl.solvers.heuristics.batching.search import complete_batches
from scplan_xl.solvers.heuristics.batching.targets import Targets
from scplan_xl.solvers.heuristics.relaxation import Relaxation
from scplan_xl.solvers.job import Job
from scplan_xl.solvers.scaling import Scaling
from scplan_xl.verify.verifier import verify
from tests.solvers.networks import case_from, matrix_of
from tests.support import case_of

# The vat turns up to 10 of Ore into A in 2 days, and the kiln up to 10 of A into B in 3.
CHAIN = {
    "Settings": "Setting|Value; Objective|cost",
    "Lines": "Line|Site|Kind; Vat|Plant|batch; Kiln|Plant|batch",
    "Tasks": "Task|Line|Duration|Max|Fixed cost; Mix|Vat|2|10|1; Fire|Kiln|3|10|2",
    "Task_materials": "Task|Product|In|Out; Mix|Ore|1|; Mix|A||1; Fire|A|1|; Fire|B||1",
    "Supply": "Site|Product; Plant|Ore",
    "Stock": "Site|Product|Final; Plant|A|; Plant|B|25",
}


class Plant:
    def __init__(self, case):
        self.case, self.formulation = case, formulate(case)
        self.scaling = Scaling(Job(matrix_of(self.formulation), 0, 0))
        self.matrix = self.scaling.job.matrix
        relaxation = Relaxation(self.matrix, interior=False)
        self.bound = relaxation.solve()
        self.targets = Targets(self.matrix.batch_plant, relaxation.values())

    def schedule(self):
        random = Random(0)
        lists = activity_lists(self.targets, random)
        return anneal(self.targets, lists, random, lambda moves: moves / 2000, hasty=True)

    def cost(self, placed):
        values = complete_batches(self.matrix, self.matrix.batch_plant, placed, 600)
        verdict = verify(self.case, self.formulation.plan(self.scaling.own_values(values).tolist()))
        assert verdict.violations == ()
        return verdict.accounts.measures["cost"]


def chain(days, **sheets):
    return Plant(case_of([1] * days, **CHAIN | sheets))


def starts(placed, line):
    return sorted(batch.start for batch in placed if batch.operation.line == line)


def test_a_horizon_without_slack_is_filled():
    plant = chain(11)
    schedule = plant.schedule()
    assert starts(schedule.placed, 1) == [2, 5, 8]
    assert plant.cost(schedule.placed) == approx(9)


def test_a_batch_waits_to_start_where_its_output_cannot_wait():
    plant = chain(11, Stock="Site|Product|Final; Plant|B|30")
    schedule = plant.schedule()
    assert starts(schedule.placed, 0) == [0, 3, 6]
    assert plant.cost(schedule.placed) == approx(9)


def test_no_batch_starts_before_its_input_is_on_offer():
    plant = chain(15, Supply="Site|Product|Period; Plant|Ore|5", Stock=CHAIN["Stock"] + "; Plant|Ore|")
    schedule = plant.schedule()
    assert starts(schedule.placed, 0)[0] == 4
    assert plant.cost(schedule.placed) == approx(9)


def test_a_least_size_raises_the_volume_of_the_tasks_before_it():
    plant = chain(12, Tasks="Task|Line|Duration|Min|Max|Fixed cost; Mix|Vat|2||9|1; Fire|Kiln|2|10|10|2")
    assert plant.targets.volumes == approx([30, 30])
    assert plant.cost(plant.schedule().placed) == approx(4 + 6)


def test_what_does_not_fit_is_counted():
    plant = chain(11)
    plant.targets.volumes = [40, 40]
    schedule = plant.schedule()
    assert schedule.lateness > 0
    assert not all(batch.is_in_time for batch in schedule.placed)


def test_right_justification_saves_holding_cost():
    plant = chain(20, Stock="Site|Product|Final|Holding cost; Plant|A||1; Plant|B|30|1")
    placed = plant.schedule().placed
    late = right_justified(plant.targets, placed)
    assert (starts(late, 0), starts(late, 1)) == ([9, 12, 15], [11, 14, 17])
    assert plant.cost(late) < plant.cost(placed)


def test_a_model_in_grams_is_scheduled_in_its_own_units():
    tasks = "Task|Line|Duration|Max|Fixed cost; Mix|Vat|2|1000000000|1; Fire|Kiln|3|1000000000|2"
    plant = chain(11, Tasks=tasks, Stock="Site|Product|Final; Plant|A|; Plant|B|2500000000")
    assert plant.matrix.batch_plant.column_units is not None
    assert plant.targets.volumes == approx([2.5e9, 2.5e9])
    assert plant.cost(plant.schedule().placed) == approx(9)


def test_whole_numbers_of_batches_prove_more_than_the_relaxation():
    plant = chain(11)
    bound, values = solve_counts(plant.matrix, plant.matrix.batch_plant, 600)
    assert (plant.bound, bound) == approx((7.5, 9))
    assert plant.matrix.objective.at(values) == approx(9)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_a_generated_plant_gets_a_verified_plan(seed):
    plant = Plant(case_from(batch_plant(seed, products=3, periods=60, load=0.4)))
    schedule = plant.schedule()
    assert schedule.violation == 0
    assert plant.bound <= plant.cost(right_justified(plant.targets, schedule.placed)) < 1.5 * plant.bound
