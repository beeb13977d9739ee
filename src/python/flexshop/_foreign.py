"""What the adapters to other libraries share: from jobs and tasks by index, to a shop."""

import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from flexshop._builder import ShopBuilder
from flexshop._errors import InputError, UnsupportedFeatureError
from flexshop._result import Result


@dataclass
class ForeignMachine:
    name: str = ""
    unavailable: list[tuple[int, int]] = field(default_factory=list)
    #: By the indices of two tasks.
    setups: dict[tuple[int, int], int] = field(default_factory=dict)


@dataclass
class ForeignTask:
    #: Durations by the index of a machine.
    options: dict[int, int]
    name: str = ""
    after: list[int] = field(default_factory=list)
    earliest_start: int = 0
    wait: int = 0
    pausable: bool = False


@dataclass
class ForeignJob:
    tasks: list[int]
    name: str = ""
    release: int = 0
    due: int | None = None
    weight: int = 1


class Run(NamedTuple):
    machine: int
    start: int
    end: int


class Refusals:
    """Gathers all features of a model that flexshop lacks, each with the first place seen."""

    def __init__(self, what: str) -> None:
        self._what = what
        self._places: dict[str, str] = {}

    def add(self, feature: str, place: str) -> None:
        self._places.setdefault(feature, place)

    def raise_any(self) -> None:
        if self._places:
            listed = "; ".join(f"{feature} ({place})" for feature, place in self._places.items())
            raise UnsupportedFeatureError(
                f"this {self._what} has what flexshop lacks: {listed}", self._places
            )


def _distinct(names: Sequence[str]) -> list[str]:
    """The names if they tell their things apart, and else each with its index in front."""
    shown = [" ".join(name.split()) if name.isprintable() else "" for name in map(str, names)]
    keys = {unicodedata.normalize("NFKC", name).casefold() for name in shown}
    if all(shown) and len(keys) == len(shown):
        return shown
    return [f"{index}: {name}" if name else str(index) for index, name in enumerate(shown)]


class _Part(NamedTuple):
    """The tasks of a job that share a release date, as only a shop's jobs have one."""

    job: ForeignJob
    name: str
    release: int
    tasks: list[int]
    ends_job: bool


def _parts(job: ForeignJob, name: str, tasks: Sequence[ForeignTask]) -> list[_Part]:
    releases = {index: max(job.release, tasks[index].earliest_start) for index in job.tasks}
    earlier = {index: [*filter(releases.__contains__, tasks[index].after)] for index in releases}
    # The shop's reader names a cycle.
    with suppress(CycleError):
        for index in TopologicalSorter(earlier).static_order():
            releases[index] = max(releases[other] for other in [index, *earlier[index]])
    groups: dict[int, list[int]] = {}
    for index, release in releases.items():
        groups.setdefault(release, []).append(index)
    followed = {other for others in earlier.values() for other in others}
    return [
        _Part(
            job,
            name if len(groups) == 1 else f"{name} from {release}",
            release,
            group,
            len(groups) == 1 or not followed.issuperset(group),
        )
        for release, group in groups.items()
    ]


class Translation:
    """The shop that has the same schedules and values as a model. Every task is in one job."""

    def __init__(
        self,
        name: str,
        objective: str,
        machines: Sequence[ForeignMachine],
        jobs: Sequence[ForeignJob],
        tasks: Sequence[ForeignTask],
        refusals: Refusals,
    ) -> None:
        parts: list[_Part] = []
        for job, job_name in zip(jobs, _distinct([job.name for job in jobs]), strict=True):
            own = _parts(job, job_name, tasks)
            if objective != "makespan" and sum(part.ends_job for part in own) > 1:
                feature = f"different earliest_start for the last tasks of a job, under {objective}"
                refusals.add(feature, f"job {job_name}")
            parts += own
        refusals.raise_any()

        self._machines = _distinct([machine.name for machine in machines])
        self._keys = [("", "")] * len(tasks)
        part_names = _distinct([part.name for part in parts])
        for part, part_name in zip(parts, part_names, strict=True):
            names = _distinct([tasks[index].name or str(index) for index in part.tasks])
            for index, task_name in zip(part.tasks, names, strict=True):
                self._keys[index] = part_name, task_name

        # Flow time counts from the model's release, and is the tardiness against that.
        as_tardiness = objective == "flow-time" and any(
            part.ends_job and part.release != part.job.release for part in parts
        )
        builder = ShopBuilder(name, objective="tardiness" if as_tardiness else objective)
        with_setups = self._add_machines(builder, machines)
        for part, part_name in zip(parts, part_names, strict=True):
            due = part.job.release if as_tardiness else part.job.due
            added = builder.add_job(
                part_name,
                release=part.release,
                due=due if part.ends_job else None,
                weight=part.job.weight if part.ends_job else 0,
            )
            for index in part.tasks:
                task = tasks[index]
                added.add_operation(
                    self._keys[index][1],
                    {self._machines[machine]: time for machine, time in task.options.items()},
                    after=[self._keys[other] for other in task.after],
                    wait=task.wait,
                    family=f"task {index}" if index in with_setups else None,
                    pausable=task.pausable,
                )
        self.shop = builder.build()

    def _add_machines(self, builder: ShopBuilder, machines: Sequence[ForeignMachine]) -> set[int]:
        """Returns the tasks that setups concern, each of which is a family."""
        for machine, name in zip(machines, self._machines, strict=True):
            setups: dict[str, dict[str, int]] = {}
            for (first, second), duration in machine.setups.items():
                setups.setdefault(f"task {first}", {})[f"task {second}"] = duration
            builder.add_machine(name, unavailable=machine.unavailable, setups=setups)
        return {task for machine in machines for pair in machine.setups for task in pair}

    def runs(self, result: Result) -> list[Run]:
        """By task."""
        if result.shop != self.shop or result.objective != self.shop.objective:
            raise InputError("this result is not one of this model")
        machines = {name: index for index, name in enumerate(self._machines)}
        by_key = {
            (row.job, row.operation): Run(
                machines[str(row.machine)], _whole(row.start), _whole(row.end)
            )
            for row in result.schedule
        }
        return [by_key[key] for key in self._keys]

    def rows(self, runs: Iterable[tuple[int, Run]]) -> list[tuple[str, str, str, int, int]]:
        """A schedule for `initial`, from the index and the run of each task."""
        return [
            (*self._keys[index], self._machines[run.machine], run.start, run.end)
            for index, run in runs
        ]


def _whole(time: float) -> int:
    if time != int(time):
        raise InputError(f"this model needs whole times, unlike {time}")
    return int(time)
