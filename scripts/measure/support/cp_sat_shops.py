"""The peer of scripts/measure/shops: a CP-SAT model of a shop file with whole-number times."""

from collections import defaultdict
from typing import Any, NamedTuple

Json = dict[str, Any]


class Run(NamedTuple):
    """An operation on one of its machines."""

    family: str | None
    start: Any
    end: Any
    chosen: Any
    interval: Any


def can_model(shop: Json) -> bool:
    """Work that pauses has no fixed length, and a setup pauses during downtime."""
    machines = shop["machines"]
    pauses = any(step.get("pausable") for job in shop["jobs"] for step in job["operations"])
    return not any(each.get("unavailable") and (pauses or each.get("setups")) for each in machines)


def horizon_of(shop: Json) -> int:
    machines, jobs = shop["machines"], shop["jobs"]
    rows = [row for machine in machines for row in machine.get("setups", {}).values()]
    setup = max((time for row in rows for time in row.values()), default=0)
    opens = [last for machine in machines for _, last in machine.get("unavailable", [])]
    steps = [step for job in jobs for step in job["operations"]]
    work = sum(max(step["options"].values()) + step.get("wait", 0) + setup for step in steps)
    return int(max(opens + [job.get("release", 0) for job in jobs]) + work)


def add_setups(model: Any, machine: Json, runs: list[Run]) -> None:
    """A circuit through the machine's operations, in which node 0 is its start and end."""
    setups = machine["setups"]
    arcs = [(0, 0, model.new_bool_var(""))]
    for index, run in enumerate(runs, 1):
        first = model.new_bool_var("")
        arcs += [(index, index, ~run.chosen), (0, index, first), (index, 0, model.new_bool_var(""))]
        model.add_implication(run.chosen, ~arcs[0][2])
        opening = setups.get(machine.get("initial_family"), {}).get(run.family, 0)
        model.add(run.start >= opening).only_enforce_if(first)
        for other_index, other in enumerate(runs, 1):
            if other_index != index:
                follows = model.new_bool_var("")
                arcs.append((index, other_index, follows))
                setup = setups.get(run.family, {}).get(other.family, 0)
                model.add(other.start >= run.end + setup).only_enforce_if(follows)
    model.add_circuit(arcs)


def add_machine(model: Any, machine: Json, runs: list[Run]) -> None:
    periods: list[list[int]] = []
    for first, last in sorted(machine.get("unavailable", [])):
        if periods and first <= periods[-1][1]:
            periods[-1][1] = max(periods[-1][1], last)
        elif first < last:
            periods.append([first, last])
    down = [model.new_fixed_size_interval_var(first, last - first, "") for first, last in periods]
    model.add_no_overlap([run.interval for run in runs] + down)
    if machine.get("setups") and runs:
        add_setups(model, machine, runs)


def predecessors(job: Json, index: int) -> list[tuple[str, str]]:
    before = [job["operations"][index - 1]["name"]] if index else []
    after = job["operations"][index].get("after", before)
    return [(job["name"], name) if isinstance(name, str) else (name[0], name[1]) for name in after]


def costs(shop: Json) -> list[tuple[str, int, int]]:
    """For a sum, each job that can cost anything: its name, its weight, and since when."""
    flow = shop["objective"] == "flow-time"
    return [
        (job["name"], job.get("weight", 1), job.get("release", 0) if flow else job["due"])
        for job in shop["jobs"]
        if flow or "due" in job
    ]


def value_of(shop: Json, rows: list[Json]) -> int:
    ends: dict[str, int] = defaultdict(int)
    for row in rows:
        ends[row["job"]] = max(ends[row["job"]], row["end"])
    if shop.get("objective", "makespan") == "makespan":
        return max(ends.values())
    return sum(weight * max(0, ends[name] - since) for name, weight, since in costs(shop))


def solve_with_cp_sat(shop: Json, seconds: float, workers: int) -> Json:
    """A result with a status, and a schedule if one was found. Building is off the clock."""
    from ortools.sat.python import cp_model

    model, horizon = cp_model.CpModel(), horizon_of(shop)
    steps = {
        (job["name"], step["name"]): step for job in shop["jobs"] for step in job["operations"]
    }
    starts = {key: model.new_int_var(0, horizon, "") for key in steps}
    ends = {key: model.new_int_var(0, horizon, "") for key in steps}
    job_ends = {job["name"]: model.new_int_var(0, horizon, "") for job in shop["jobs"]}
    runs: dict[str, dict[tuple[str, str], Run]] = defaultdict(dict)
    for job in shop["jobs"]:
        for index, step in enumerate(job["operations"]):
            key = job["name"], step["name"]
            start, end, options = starts[key], ends[key], step["options"]
            for machine, duration in options.items():
                chosen = model.new_bool_var("")
                interval = model.new_optional_fixed_size_interval_var(start, duration, chosen, "")
                runs[machine][key] = Run(step.get("family"), start, end, chosen, interval)
            model.add_exactly_one(runs[machine][key].chosen for machine in options)
            lengths = cp_model.Domain.from_values(sorted(set(options.values())))
            length = model.new_int_var_from_domain(lengths, "")
            model.add(length == sum(time * runs[on][key].chosen for on, time in options.items()))
            model.new_interval_var(start, length, end, "")
            model.add(start >= job.get("release", 0))
            model.add(job_ends[job["name"]] >= end)
            for earlier in predecessors(job, index):
                model.add(start >= ends[earlier] + steps[earlier].get("wait", 0))
    for machine in shop["machines"]:
        add_machine(model, machine, list(runs[machine["name"]].values()))

    if shop.get("objective", "makespan") == "makespan":
        makespan = model.new_int_var(0, horizon, "")
        model.add_max_equality(makespan, job_ends.values())
        # As in cp_sat.loads_model, the loads guide the choice of machines.
        for name, on_it in runs.items():
            load = sum(steps[key]["options"][name] * run.chosen for key, run in on_it.items())
            model.add(load <= makespan)
        model.minimize(makespan)
    else:
        total = 0
        for name, weight, since in costs(shop):
            late = model.new_int_var(0, horizon + abs(since), "")
            model.add(late >= job_ends[name] - since)
            total += weight * late
        model.minimize(total)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = workers
    status = solver.status_name(solver.solve(model)).lower()
    if status not in ("optimal", "feasible"):
        return {"status": status, "value": None, "seconds": solver.wall_time}
    rows = [
        {"job": job, "operation": operation, "machine": machine}
        | {"start": solver.value(run.start), "end": solver.value(run.end)}
        for machine, on_it in runs.items()
        for (job, operation), run in on_it.items()
        if solver.value(run.chosen)
    ]
    return {
        "status": status,
        "objective": shop.get("objective", "makespan"),
        "value": value_of(shop, rows),
        "makespan": max(row["end"] for row in rows),
        "seconds": solver.wall_time,
        "schedule": rows,
    }
