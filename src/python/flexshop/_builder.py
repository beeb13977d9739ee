"""Building a shop in code."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, time
from typing import Any, NamedTuple

from flexshop._shop import Shop
from flexshop._values import Moment, Number


class Shift(NamedTuple):
    """Working time that returns every week, such as `Shift("Mon-Fri", "06:00", "14:00")`.

    It ends on the next day unless `end` is later than `start`.
    """

    days: str | Sequence[str]
    start: str | time
    end: str | time


class Operation(NamedTuple):
    """The names by which `after` refers to an operation."""

    job: str
    name: str


def _given(**entries: object) -> dict[str, Any]:
    return {key: value for key, value in entries.items() if value is not None}


def _calendar(
    shifts: Iterable[Shift] | None, unavailable: Iterable[tuple[Moment, Moment]] | None
) -> dict[str, Any]:
    calendar: dict[str, Any] = {}
    if shifts is not None:
        calendar["shifts"] = [
            {"days": days, "from": start, "to": end} for days, start, end in shifts
        ]
    if unavailable is not None:
        calendar["unavailable"] = list(unavailable)
    return calendar


def _by_name(values: Mapping[str, Any]) -> dict[str, Any]:
    return {str(name): value for name, value in values.items()}


@dataclass(frozen=True, eq=False)
class Job:
    """A job of a ShopBuilder, to which operations are added in their order."""

    name: str
    _operations: list[dict[str, Any]] = field(default_factory=list, repr=False)

    def add_operation(
        self,
        name: str,
        options: Mapping[str, Number],
        *,
        after: Iterable[str | tuple[str, str]] | None = None,
        wait: Number | None = None,
        family: str | None = None,
        pausable: bool = False,
    ) -> Operation:
        """Adds an operation to the end of the job.

        Args:
            options: The duration on each machine that can run it.
            after: The operations that must end first: what this method returned, names in this
                job, or (job, operation) pairs. They may be added later. Without it, the one before
                in this job; an empty list means none.
            wait: Time that passes after it before any successor starts.
            family: Decides its setups.
            pausable: It stops while its machine is unavailable, and need not fit between.
        """
        if isinstance(after, str | Operation):
            after = [after]
        self._operations.append(
            _given(
                name=str(name),
                options=_by_name(options),
                after=None if after is None else list(after),
                wait=wait,
                family=None if family is None else str(family),
                pausable=bool(pausable) or None,
            )
        )
        return Operation(self.name, str(name))


class ShopBuilder:
    """Builds a shop with names, and with everything that a shop file can hold.

    Args:
        name: What results and charts call the shop.
        objective: "makespan", "tardiness" or "flow-time".
        start: The date of time 0. With it, releases, due dates and periods may be dates.
        time_unit: "seconds", "minutes", "hours" or "days"; `start` needs it.
        shifts: The weekly working time of every machine without shifts of its own.
        unavailable: Periods (from, to) in which no machine works.
    """

    def __init__(
        self,
        name: str = "shop",
        *,
        objective: str = "makespan",
        start: str | date | None = None,
        time_unit: str | None = None,
        shifts: Iterable[Shift] | None = None,
        unavailable: Iterable[tuple[Moment, Moment]] | None = None,
    ) -> None:
        self.name = name
        self._content = {
            "format": "flexshop-shop",
            "format_version": 1,
            **_given(objective=objective, start=start, time_unit=time_unit),
            **_calendar(shifts, unavailable),
            "machines": [],
            "jobs": [],
        }

    def add_machine(
        self,
        name: str,
        *,
        shifts: Iterable[Shift] | None = None,
        unavailable: Iterable[tuple[Moment, Moment]] | None = None,
        setups: Mapping[str, Mapping[str, Number]] | None = None,
        initial_family: str | None = None,
    ) -> str:
        """Adds a machine, and returns its name.

        Args:
            shifts: In place of the shop's; an empty list means around the clock.
            unavailable: Periods (from, to) in which it does no work.
            setups: The time between operations of two families, as `setups[from][to]`.
            initial_family: What it is set up for at time 0.
        """
        machine = {"name": str(name), **_calendar(shifts, unavailable)}
        if setups is not None:
            machine["setups"] = {str(family): _by_name(row) for family, row in setups.items()}
        if initial_family is not None:
            machine["initial_family"] = str(initial_family)
        self._content["machines"].append(machine)
        return str(name)

    def add_job(
        self,
        name: str,
        *,
        release: Moment | None = None,
        due: Moment | None = None,
        weight: Number | None = None,
    ) -> Job:
        """Adds a job, which then needs operations.

        Args:
            release: None of its operations starts earlier.
            due: Without it, the job is never late. A date without a time means that day's end.
            weight: Its factor in tardiness and flow time; 1 by default.
        """
        job = Job(str(name))
        self._content["jobs"].append(
            _given(
                name=job.name, release=release, due=due, weight=weight, operations=job._operations
            )
        )
        return job

    def build(self) -> Shop:
        """The shop as it stands; the builder can go on. Raises InputError, naming the fault."""
        return Shop.from_dict(self._content, self.name)

    def __repr__(self) -> str:
        jobs, machines = len(self._content["jobs"]), len(self._content["machines"])
        return f"<ShopBuilder {self.name!r}: {jobs} job(s), {machines} machine(s)>"
