"""The adapter against the real job_shop_lib."""

import random
from itertools import pairwise

import pytest
from job_shop_lib import JobShopInstance, Operation, Schedule
from job_shop_lib.benchmarking import load_benchmark_instance
from job_shop_lib.constraint_programming import ORToolsSolver

import flexshop


def assert_feasible(instance, schedule):
    """job_shop_lib checks only the machines."""
    Schedule.check_schedule(schedule.schedule)
    assert schedule.is_complete()
    for job in instance.jobs:
        runs = [schedule.operation_to_scheduled_operation[operation] for operation in job]
        assert all(run.start_time >= run.operation.release_date for run in runs)
        assert all(first.end_time <= second.start_time for first, second in pairwise(runs))


def test_ft06():
    instance = load_benchmark_instance("ft06")
    assert flexshop.from_job_shop_lib(instance).known.upper == 55
    schedule = flexshop.solve_job_shop_lib(instance, target=55)
    assert_feasible(instance, schedule)
    assert schedule.makespan() == schedule.metadata["makespan"] == 55
    assert Schedule.from_job_sequences(instance, schedule.job_sequences()) == schedule
    again = flexshop.solve_job_shop_lib(instance, initial_schedule=schedule, time_limit=1e-6)
    assert again.makespan() == 55


@pytest.mark.parametrize("seed", range(4))
def test_release_dates_of_operations_give_job_shop_libs_optimum(seed):
    draw = random.Random(seed).randint
    instance = JobShopInstance(
        [[Operation(draw(0, 2), draw(1, 9), draw(0, 20)) for _ in range(3)] for _ in range(3)]
    )
    optimum = ORToolsSolver().solve(instance).makespan()
    schedule = flexshop.solve_job_shop_lib(instance, target=optimum, generations=200)
    assert_feasible(instance, schedule)
    assert schedule.metadata["lower_bound"] <= schedule.makespan() == optimum


def test_machines_to_choose_from_and_due_dates():
    jobs = [[Operation([0, 2], 4, due_date=due)] for due in (9, 4, 3)]
    instance = JobShopInstance(jobs)
    result = flexshop.solve(flexshop.from_job_shop_lib(instance, "tardiness"), generations=2)
    schedule = flexshop.to_job_shop_lib(result, instance, "tardiness")
    assert_feasible(instance, schedule)
    assert (result.value, schedule.schedule[1]) == (1, [])
    assert schedule.operation_to_scheduled_operation[jobs[0][0]].start_time == 4


class Urgent(Operation):
    def __init__(self):
        super().__init__(0, 1)
        self.priority = 3


@pytest.mark.parametrize(
    ("operation", "name"),
    [
        (Operation(0, 1, deadline=0), "deadline"),
        (Operation(0, 1, due_date=1), "due_date"),
        (Urgent(), "priority"),
    ],
)
def test_the_rest_is_refused_by_name(operation, name):
    instance = JobShopInstance([[operation, Operation(1, 1, due_date=5)]])
    with pytest.raises(flexshop.UnsupportedFeatureError, match=f"{name}.*job 0 operation 0"):
        flexshop.solve_job_shop_lib(instance, objective="tardiness")


def test_a_due_date_that_the_objective_ignores_earns_a_warning():
    instance = JobShopInstance([[Operation(0, 1, due_date=1), Operation(1, 1)]])
    with pytest.warns(flexshop.InputWarning, match="due_date"):
        assert flexshop.solve_job_shop_lib(instance).makespan() == 2
