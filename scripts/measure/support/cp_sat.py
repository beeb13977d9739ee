"""The peer of the comparisons: two CP-SAT models of a flexible job shop."""

import json
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from support.studies import History, verify

Jobs = list[list[list[tuple[int, int]]]]  # job, operation, option: machine, duration
Placements = list[tuple[int, int, int]]  # for each operation: machine, start, end


class Formulation(NamedTuple):
    model: Any
    parameters: dict[str, int]
    placements: Callable[[Any], Placements]  # from a solver that has found a schedule


def read_jobs(path: Path) -> Jobs:
    header, _, body = path.read_text().strip().partition("\n")
    numbers = map(int, body.split())
    return [
        [
            [(next(numbers), next(numbers)) for _ in range(next(numbers))]
            for _ in range(next(numbers))
        ]
        for _ in range(int(header.split()[0]))
    ]


def pyjobshop_model(jobs: Jobs) -> Formulation:
    from pyjobshop import Model
    from pyjobshop.solvers.ortools import CPModel

    machines = sorted({machine for job in jobs for options in job for machine, _ in options})
    shop = Model()
    resources = {number: shop.add_machine() for number in machines}
    for operations in jobs:
        job = shop.add_job()
        tasks = [shop.add_task(job) for _ in operations]
        for task, options in zip(tasks, operations, strict=True):
            for machine, duration in options:
                shop.add_mode(task, resources[machine], duration)
        for before, after in zip(tasks, tasks[1:], strict=False):
            shop.add_end_before_start(before, after)
    built = CPModel(shop.data())

    def placements(solver: Any) -> Placements:
        tasks = built._convert_to_solution(solver).tasks
        return [(machines[task.resources[0]], task.start, task.end) for task in tasks]

    return Formulation(built.model, {}, placements)


def loads_model(jobs: Jobs) -> Formulation:
    """Also bounds the makespan by each machine's load, which guides the choice of machines."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    horizon = sum(max(duration for _, duration in options) for job in jobs for options in job)
    makespan = model.new_int_var(0, horizon, "")
    intervals, loads, operations = defaultdict(list), defaultdict(list), []
    for job in jobs:
        ready = 0
        for options in job:
            start, end = model.new_int_var(0, horizon, ""), model.new_int_var(0, horizon, "")
            durations = cp_model.Domain.from_values([duration for _, duration in options])
            length = model.new_int_var_from_domain(durations, "")
            model.new_interval_var(start, length, end, "")
            choices = [(machine, duration, model.new_bool_var("")) for machine, duration in options]
            model.add_exactly_one(chosen for _, _, chosen in choices)
            model.add(length == sum(duration * chosen for _, duration, chosen in choices))
            for machine, duration, chosen in choices:
                interval = model.new_optional_fixed_size_interval_var(start, duration, chosen, "")
                intervals[machine].append(interval)
                loads[machine].append(duration * chosen)
            model.add(start >= ready)
            ready = end
            operations.append((choices, start, end))
        model.add(makespan >= ready)
    for machine, occupied in intervals.items():
        model.add_no_overlap(occupied)
        model.add(sum(loads[machine]) <= makespan)
    model.minimize(makespan)

    def placements(solver: Any) -> Placements:
        return [
            (machine, solver.value(start), solver.value(end))
            for choices, start, end in operations
            for machine, _, chosen in choices
            if solver.value(chosen)
        ]

    # Without probing, the search starts sooner on large shops.
    return Formulation(model, {"cp_model_probing_level": 0}, placements)


MODELS = {"cp-sat": pyjobshop_model, "cp-sat-loads": loads_model}


def verify_placements(instance: Path, jobs: Jobs, placements: Placements, makespan: int) -> None:
    numbers = [(j, o) for j, job in enumerate(jobs, 1) for o in range(1, len(job) + 1)]
    rows = [
        {"job": job, "operation": operation, "machine": machine, "start": start, "end": end}
        for (job, operation), (machine, start, end) in zip(numbers, placements, strict=True)
    ]
    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder) / "result.json"
        result.write_text(json.dumps({"makespan": makespan, "schedule": rows}))
        verify(instance, result)


def run_cp_sat(instance: Path, model_name: str, seconds: float, workers: int) -> dict[str, Any]:
    """Status, time, bound, and makespan over time. Building the model is off the clock."""
    from ortools.sat.python import cp_model

    jobs = read_jobs(instance)
    formulation = MODELS[model_name](jobs)
    history: History = []

    class Recorder(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
        def on_solution_callback(self) -> None:
            history.append((round(time.monotonic() - start, 3), round(self.objective_value)))

    solver = cp_model.CpSolver()
    limits = {"max_time_in_seconds": seconds, "num_workers": workers}
    for name, value in (formulation.parameters | limits).items():
        setattr(solver.parameters, name, value)
    start = time.monotonic()
    status = solver.status_name(solver.solve(formulation.model, Recorder()))
    ending = {"seconds": round(time.monotonic() - start, 3)}
    ending["lower_bound"] = round(solver.best_objective_bound)
    if history:
        placements = formulation.placements(solver)
        # The objective only bounds the ends from above, so the schedule may be shorter still.
        history[-1] = (history[-1][0], max(end for _, _, end in placements))
        verify_placements(instance, jobs, placements, history[-1][1])
    return {"status": status.lower(), "history": history} | ending
