"""The adapter against the real PyJobShop, whose CP-SAT model judges schedules and finds optima."""

import dataclasses
import random
from itertools import pairwise, permutations

import pyjobshop
import pytest
from conftest import WORKSHOP
from pyjobshop.solvers.ortools import CPModel

import flexshop


def assert_feasible(model, result):
    judge = CPModel(model.data())
    for task, variable in zip(result.best.tasks, judge.variables.task_vars, strict=True):
        judge.model.add(judge.variables.mode_vars[task.mode] == 1)
        for name in ("start", "end", "idle", "breaks"):
            judge.model.add(getattr(variable, name) == getattr(task, name))
    verdict = judge.solve(num_workers=1)
    assert verdict.status == pyjobshop.SolveStatus.OPTIMAL
    assert (verdict.objective, verdict.best) == (result.objective, result.best)


def random_model(seed, objective):
    draw = random.Random(seed).randint
    model = pyjobshop.Model()
    breaks = [(draw(1, 4), 6), (6, 8), (draw(12, 15), 19)]
    machines = [model.add_machine(breaks, name="M"), model.add_machine(name="M")]
    for _ in range(3):
        job = model.add_job(weight=draw(0, 3), release_date=draw(0, 6), due_date=draw(5, 20))
        tasks = [
            model.add_task(job, earliest_start=draw(0, 1) * draw(0, 15), allow_breaks=draw(0, 1))
            for _ in range(2)
        ]
        model.add_end_before_start(*tasks, delay=draw(0, 3))
    model.add_end_before_start(model.add_task(), model.tasks[1], delay=draw(0, 9))
    for task in model.tasks:
        for _ in range(draw(1, 3)):
            model.add_mode(task, machines[draw(0, 1)], draw(1, 7))
    for first, second in permutations(model.tasks, 2):
        model.add_setup_time(machines[1], first, second, draw(0, 4))
    model.set_objective(**{objective: draw(1, 3)})
    return model


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("objective", ["makespan", "total_tardiness", "total_flow_time"])
def test_all_mapped_features_give_pyjobshops_optimum(seed, objective):
    model = random_model(seed, f"weight_{objective}")
    optimum = model.solve(display=False, num_workers=1)
    result = flexshop.solve_pyjobshop(model, target=optimum.objective, generations=200)
    assert_feasible(model, result)
    assert result.lower_bound <= result.objective == optimum.objective

    again = flexshop.solve_pyjobshop(model, initial_solution=optimum.best, time_limit=1e-6)
    assert again.objective == optimum.objective


def test_a_plain_model_is_a_plain_shop():
    data = pyjobshop.read(WORKSHOP)
    shop = flexshop.from_pyjobshop(data)
    assert shop.fingerprint == flexshop.read(WORKSHOP).fingerprint
    result = flexshop.solve(shop, generations=1)
    converted = flexshop.to_pyjobshop(result, data)
    assert converted.objective == result.makespan
    assert_feasible(pyjobshop.Model.from_data(data), converted)
    with pytest.raises(flexshop.InputError, match="not one of this model"):
        flexshop.to_pyjobshop(result, small_model())


def small_model():
    model = pyjobshop.Model()
    job, machine = model.add_job(due_date=3), model.add_machine()
    for duration in (1, 2, 3):
        model.add_mode(model.add_task(job), machine, duration)
    return model


def refused(model):
    with pytest.raises(flexshop.UnsupportedFeatureError) as caught:
        flexshop.solve_pyjobshop(model, generations=1)
    assert all(feature in str(caught.value) for feature in caught.value.features)
    return caught.value.features


def test_tasks_of_a_job_have_no_order_of_their_own():
    model = small_model()
    for first, second in pairwise(reversed(model.tasks)):
        model.add_end_before_start(first, second)
    result = flexshop.solve_pyjobshop(model, generations=1)
    assert [task.start for task in result.best.tasks] == [5, 3, 0]
    assert result.status == pyjobshop.SolveStatus.OPTIMAL


def test_every_other_field_is_refused_by_name():
    model = small_model()
    model.jobs[0].deadline = 90
    model.resources[0].no_idle = True
    fields = ["latest_start", "earliest_end", "latest_end", "allow_idle", "optional"]
    for name in fields:
        setattr(model.tasks[0], name, 1)
    model.add_setup_time(model.resources[0], *model.tasks[:2], 1)
    weights = ["tardy_jobs", "total_earliness", "max_tardiness", "total_setup_time"]
    weights = [f"weight_{name}" for name in weights]
    model.set_objective(**dict.fromkeys(weights, 1))
    assert set(refused(model)) == {"deadline", "no_idle", *fields, *weights}


def test_every_other_constraint_is_refused_by_name():
    data = small_model().data()
    names = {field.name for field in dataclasses.fields(data.constraints)}
    names -= {"end_before_start", "setup_times"}
    for name in names:
        getattr(data.constraints, name).append(object())
    assert set(refused(data)) == names


def with_break(model, duration=1):
    machine = model.add_machine([(1, 2)])
    for task in model.tasks:
        model.add_mode(task, machine, duration)
    return machine


def late_last_task(model):
    model.tasks[0].earliest_start = 4
    model.set_objective(weight_total_tardiness=1)


@pytest.mark.parametrize(
    ("change", "name"),
    [
        (lambda m: m.add_mode(m.tasks[0], m.add_renewable(2), 1), "renewable"),
        (lambda m: m.add_mode(m.tasks[0], m.add_consumable(2), 1), "consumable"),
        (lambda m: m.add_mode(m.tasks[0], m.resources[0], 1, demands=1), "demands"),
        (lambda m: m.add_mode(m.tasks[0], [m.resources[0], m.add_machine()], 1), "several"),
        (lambda m: m.add_mode(m.tasks[0], [], 1), "no resources"),
        (lambda m: m.add_end_before_start(*m.tasks[:2], -1), "negative delay"),
        (lambda m: [m.add_end_before_start(m.tasks[0], m.tasks[n], n) for n in (1, 2)], "delays"),
        (lambda m: m.add_setup_time(with_break(m), *m.tasks[:2], 1), "setup_times"),
        (lambda m: with_break(m, duration=0), "duration of 0"),
        (lambda m: m.set_objective(weight_makespan=1, weight_total_flow_time=1), "a sum of"),
        (late_last_task, "earliest_start"),
    ],
)
def test_what_has_no_exact_counterpart_is_refused(change, name):
    model = small_model()
    change(model)
    (feature,) = refused(model)
    assert name in feature
