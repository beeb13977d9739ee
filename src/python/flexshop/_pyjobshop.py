"""PyJobShop's models and results."""

from __future__ import annotations

import dataclasses
import time
from typing import TYPE_CHECKING, Any

from flexshop._errors import InputError
from flexshop._foreign import ForeignJob, ForeignMachine, ForeignTask, Refusals, Run, Translation
from flexshop._result import Result
from flexshop._shop import Shop
from flexshop._solve import SolveOptions, solve

if TYPE_CHECKING:
    import pyjobshop
    from typing_extensions import Unpack

_OBJECTIVES = {
    "weight_makespan": "makespan",
    "weight_total_tardiness": "tardiness",
    "weight_total_flow_time": "flow-time",
}


def _refuse_others(record: Any, known: set[str], place: str, refusals: Refusals) -> None:
    """Goes by the class's own fields, so that one of a later PyJobShop is refused as well."""
    for field in dataclasses.fields(record):
        if field.name not in known:
            default = field.default_factory() if callable(field.default_factory) else field.default
            if getattr(record, field.name) != default:
                refusals.add(field.name, place)


def _objective(data: Any, refusals: Refusals) -> tuple[str, int]:
    """Its name and its factor. A model without one wants any schedule."""
    _refuse_others(data.objective, set(_OBJECTIVES), "the objective", refusals)
    used = [name for name in _OBJECTIVES if getattr(data.objective, name)]
    if len(used) > 1:
        refusals.add(f"a sum of {' and '.join(used)}", "the objective")
    return (_OBJECTIVES[used[0]], getattr(data.objective, used[0])) if used else ("makespan", 0)


def _tasks(data: Any, refusals: Refusals) -> list[ForeignTask]:
    tasks = []
    for index, task in enumerate(data.tasks):
        known = {"job", "earliest_start", "allow_breaks", "name"}
        _refuse_others(task, known, f"task {index}", refusals)
        tasks.append(ForeignTask({}, task.name, [], task.earliest_start, 0, task.allow_breaks))

    for index, mode in enumerate(data.modes):
        place = f"mode {index}"
        _refuse_others(mode, {"task", "resources", "duration", "demands", "name"}, place, refusals)
        if any(mode.demands):
            refusals.add("demands", place)
        if len(mode.resources) != 1:
            refusals.add(f"a mode with {'several' if mode.resources else 'no'} resources", place)
            continue
        # Of two modes on one machine, the longer is never better.
        options, machine = tasks[mode.task].options, mode.resources[0]
        options[machine] = min(mode.duration, options.get(machine, mode.duration))
    return tasks


def _add_precedences(data: Any, tasks: list[ForeignTask], refusals: Refusals) -> None:
    delays: dict[int, dict[int, int]] = {}
    for arc in data.constraints.end_before_start:
        _refuse_others(arc, {"task1", "task2", "delay"}, "end_before_start", refusals)
        successors = delays.setdefault(arc.task1, {})
        successors[arc.task2] = max(arc.delay, successors.get(arc.task2, arc.delay))
    for index, successors in delays.items():
        tasks[index].wait = min(successors.values())
        if tasks[index].wait < 0:
            refusals.add("a negative delay in end_before_start", f"after task {index}")
        elif tasks[index].wait != max(successors.values()):
            refusals.add("different delays in end_before_start after one task", f"task {index}")
        for successor in successors:
            tasks[successor].after.append(index)


def _machines(data: Any, tasks: list[ForeignTask], refusals: Refusals) -> list[ForeignMachine]:
    import pyjobshop

    machines = []
    for index, resource in enumerate(data.resources):
        if isinstance(resource, pyjobshop.Machine):
            _refuse_others(resource, {"breaks", "name"}, f"resource {index}", refusals)
        else:
            refusals.add(f"{type(resource).__name__.lower()} resources", f"resource {index}")
        machines.append(ForeignMachine(resource.name, list(resource.breaks)))

    # The last entry for a pair stands.
    setups = {(machine, a, b): time for machine, a, b, time in data.constraints.setup_times}
    for (index, first, second), duration in setups.items():
        can_meet = first != second and all(index in tasks[task].options for task in (first, second))
        if can_meet and duration:
            machines[index].setups[first, second] = duration

    for index, machine in enumerate(machines):
        # PyJobShop's setups go on during a break, and flexshop's pause.
        if machine.setups and machine.unavailable:
            refusals.add("setup_times that run during breaks", f"resource {index} has both")
    for index, task in enumerate(tasks):
        # The two differ on whether such a task may lie in a break, and on the order of several.
        instant = [machines[machine] for machine, time in task.options.items() if time == 0]
        if any(machine.setups or machine.unavailable for machine in instant):
            refusals.add("a duration of 0 on a machine with breaks or setup_times", f"task {index}")
    return machines


def _jobs(data: Any, objective: str, refusals: Refusals) -> list[ForeignJob]:
    jobs = []
    for index, job in enumerate(data.jobs):
        known = {"weight", "release_date", "due_date", "tasks", "name"}
        _refuse_others(job, known, f"job {index}", refusals)
        jobs.append(ForeignJob(job.tasks, job.name, job.release_date, job.due_date, job.weight))
    # A task outside all jobs counts only towards the makespan.
    in_jobs = {task for job in jobs for task in job.tasks}
    for index, task in enumerate(data.tasks):
        if index not in in_jobs:
            name = task.name or f"task {index}"
            jobs.append(ForeignJob([index], name, weight=1 if objective == "makespan" else 0))
    return jobs


class _Model:
    def __init__(self, model: pyjobshop.Model | pyjobshop.ProblemData) -> None:
        import pyjobshop

        data = model.data() if isinstance(model, pyjobshop.Model) else model
        if not isinstance(data, pyjobshop.ProblemData):
            raise TypeError(f"expected a Model or ProblemData, not {type(model).__name__}")
        refusals = Refusals("PyJobShop model")
        known = {"jobs", "resources", "tasks", "modes", "constraints", "objective"}
        _refuse_others(data, known, "the model", refusals)
        known = {"end_before_start", "setup_times"}
        _refuse_others(data.constraints, known, "the constraints", refusals)
        objective, self.factor = _objective(data, refusals)
        tasks = _tasks(data, refusals)
        _add_precedences(data, tasks, refusals)
        machines = _machines(data, tasks, refusals)
        jobs = _jobs(data, objective, refusals)
        self.translation = Translation("pyjobshop", objective, machines, jobs, tasks, refusals)
        self._data = data

    def convert(self, result: Result, seconds: float) -> pyjobshop.Result:
        import pyjobshop

        runs = self.translation.runs(result)
        best = pyjobshop.Solution(self._data, [*map(self._scheduled, range(len(runs)), runs)])
        objective, bound = float(best.objective), float(self.factor * result.lower_bound)
        statuses = pyjobshop.SolveStatus
        status = statuses.OPTIMAL if objective == bound else statuses.FEASIBLE
        return pyjobshop.Result(objective, bound, status, seconds, best)

    def rows(self, solution: pyjobshop.Solution) -> list[tuple[str, str, str, int, int]]:
        """Its starts and machines, with the shortest mode on each."""
        if len(solution.tasks) != self._data.num_tasks:
            raise InputError("initial_solution does not have the tasks of this model")
        runs = []
        for index, task in enumerate(solution.tasks):
            machine = task.resources[0]
            end = task.start + self._shortest_mode(index, machine)[0]
            for first, last in sorted(self._data.resources[machine].breaks):
                end += last - first if task.start <= first < end else 0
            runs.append(Run(machine, task.start, end))
        return self.translation.rows(enumerate(runs))

    def _shortest_mode(self, task: int, machine: int) -> tuple[int, int]:
        """Its duration and its index."""
        modes = {index: self._data.modes[index] for index in self._data.task2modes(task)}
        usable = [
            (mode.duration, index) for index, mode in modes.items() if machine in mode.resources
        ]
        if not usable:
            raise InputError(f"task {task} has no mode on resource {machine}")
        return min(usable)

    def _scheduled(self, task: int, run: Run) -> pyjobshop.ScheduledTask:
        import pyjobshop

        duration, mode = self._shortest_mode(task, run.machine)
        # In PyJobShop, a task neither starts nor ends inside a break.
        start, end = run.start, run.end
        breaks = sorted(self._data.resources[run.machine].breaks)
        for first, last in breaks:
            start = last if first <= start < last else start
        for first, last in reversed(breaks):
            end = first if first < end <= last else end
        paused = end - start - duration
        return pyjobshop.ScheduledTask(mode, [run.machine], start, end, breaks=paused)


def from_pyjobshop(model: pyjobshop.Model | pyjobshop.ProblemData) -> Shop:
    """The shop of a PyJobShop model. Raises UnsupportedFeatureError, naming all that it lacks."""
    return _Model(model).translation.shop


def to_pyjobshop(
    result: Result, model: pyjobshop.Model | pyjobshop.ProblemData
) -> pyjobshop.Result:
    """A result of `from_pyjobshop(model)` as PyJobShop's, whose `best` is the Solution."""
    return _Model(model).convert(result, result.seconds)


def solve_pyjobshop(
    model: pyjobshop.Model | pyjobshop.ProblemData,
    *,
    initial_solution: pyjobshop.Solution | None = None,
    **options: Unpack[SolveOptions],
) -> pyjobshop.Result:
    """Solves a PyJobShop model with the options of `solve`, and gives PyJobShop's kind of result.

    Raises:
        UnsupportedFeatureError: Naming every feature of the model that flexshop lacks.
    """
    began = time.perf_counter()
    if options.get("objective") is not None:
        raise InputError("the model has the objective; change it with Model.set_objective")
    converted = _Model(model)
    if (target := options.get("target")) is not None and converted.factor > 1:
        options["target"] = target // converted.factor
    if initial_solution is not None:
        options["initial"] = converted.rows(initial_solution)
    result = solve(converted.translation.shop, **options)
    return converted.convert(result, time.perf_counter() - began)
