"""job_shop_lib's instances and schedules."""

from __future__ import annotations

from itertools import chain
from typing import TYPE_CHECKING

from flexshop._errors import warn
from flexshop._foreign import ForeignJob, ForeignMachine, ForeignTask, Refusals, Run, Translation
from flexshop._result import Result
from flexshop._shop import Shop
from flexshop._solve import SolveOptions, solve

if TYPE_CHECKING:
    import job_shop_lib
    from typing_extensions import Unpack

_KNOWN = {"machines", "duration", "release_date", "due_date"}
_KNOWN |= {"job_id", "position_in_job", "operation_id"}
_OLD_METADATA = ("release_dates_matrix", "deadlines_matrix", "due_dates_matrix")


def _other_attributes(operation: job_shop_lib.Operation) -> list[str]:
    """Those that are set: the deadline, and whatever a subclass or a later release adds."""
    slots = [slot for kind in type(operation).__mro__ for slot in getattr(kind, "__slots__", ())]
    return [
        name
        for name in [*slots, *getattr(operation, "__dict__", ())]
        if name not in _KNOWN
        and not name.startswith("__")
        and getattr(operation, name, None) is not None
    ]


def _translate(
    instance: job_shop_lib.JobShopInstance, objective: str, *, quiet: bool = False
) -> Translation:
    refusals = Refusals("job_shop_lib instance")
    for key in _OLD_METADATA:
        if instance.metadata.get(key) is not None:
            refusals.add(key, "in the metadata, and not in the operations")
    jobs: list[ForeignJob] = []
    tasks: list[ForeignTask] = []
    early_due_dates = []
    for job_id, operations in enumerate(instance.jobs):
        if not operations:
            continue
        first, due = len(tasks), operations[-1].due_date
        for position, operation in enumerate(operations):
            place = f"job {job_id} operation {position}"
            for name in _other_attributes(operation):
                refusals.add(name, place)
            if operation.due_date not in (None, due):
                early_due_dates.append(place)
            options = dict.fromkeys(operation.machines, operation.duration)
            after = [len(tasks) - 1] if position else []
            tasks.append(ForeignTask(options, str(position), after, operation.release_date))
        release = max(0, operations[0].release_date)
        jobs.append(ForeignJob([*range(first, len(tasks))], str(job_id), release, due))
    if early_due_dates and objective == "tardiness":
        refusals.add("a due_date other than that of the job's last operation", early_due_dates[0])
    machines = [ForeignMachine() for _ in range(instance.num_machines)]
    translation = Translation(str(instance.name), objective, machines, jobs, tasks, refusals)
    if early_due_dates and not quiet:
        warn(
            [
                f"{early_due_dates[0]} has a due_date of its own, on which the {objective} does "
                "not depend; the shop keeps only that of each job's last operation"
            ]
        )
    return translation


def _schedule(
    instance: job_shop_lib.JobShopInstance, translation: Translation, result: Result
) -> job_shop_lib.Schedule:
    from job_shop_lib import Schedule, ScheduledOperation

    by_machine: list[list[ScheduledOperation]] = [[] for _ in range(instance.num_machines)]
    pairs = zip(translation.runs(result), chain(*instance.jobs), strict=True)
    for run, operation in sorted(pairs, key=lambda pair: pair[0]):
        by_machine[run.machine].append(ScheduledOperation(operation, run.start, run.machine))
    return Schedule(
        instance,
        by_machine,
        status=result.status,
        elapsed_time=result.seconds,
        makespan=result.makespan,
        solved_by="flexshop",
        value=result.value,
        lower_bound=result.lower_bound,
        stopped_by=result.stopped_by,
    )


def from_job_shop_lib(instance: job_shop_lib.JobShopInstance, objective: str = "makespan") -> Shop:
    """The shop of an instance. Raises UnsupportedFeatureError, naming all that it lacks."""
    return _translate(instance, objective).shop


def to_job_shop_lib(
    result: Result, instance: job_shop_lib.JobShopInstance, objective: str = "makespan"
) -> job_shop_lib.Schedule:
    """A result of `from_job_shop_lib(instance, objective)` as job_shop_lib's Schedule."""
    return _schedule(instance, _translate(instance, objective, quiet=True), result)


def solve_job_shop_lib(
    instance: job_shop_lib.JobShopInstance,
    *,
    initial_schedule: job_shop_lib.Schedule | None = None,
    **options: Unpack[SolveOptions],
) -> job_shop_lib.Schedule:
    """Solves an instance with the options of `solve`, and gives job_shop_lib's Schedule.

    Its metadata has status, elapsed_time, makespan, solved_by, value, lower_bound and stopped_by.

    Raises:
        UnsupportedFeatureError: Naming every feature of the instance that flexshop lacks.
    """
    translation = _translate(instance, options.pop("objective", None) or "makespan")
    if initial_schedule is not None:
        options["initial"] = translation.rows(
            (run.operation.operation_id, Run(run.machine_id, run.start_time, run.end_time))
            for machine in initial_schedule.schedule
            for run in machine
        )
    return _schedule(instance, translation, solve(translation.shop, **options))
