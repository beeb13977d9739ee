"""Results: their figures, schedules, files and charts."""

from __future__ import annotations

import json
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from flexshop import _core
from flexshop._shop import Shop
from flexshop._values import NamedBytes, Path, number, path_bytes

if TYPE_CHECKING:
    import pandas

# Beyond this, a figure of several megabytes would bloat the notebook and show little.
_MOST_OPERATIONS_SHOWN = 20_000


class ScheduledOperation(NamedTuple):
    """Where and when an operation runs. Things without names have their numbers, as in the file."""

    job: str | int
    operation: str | int
    machine: str | int
    start: float
    end: float


class LateJob(NamedTuple):
    """A job that ends `late` after it is due."""

    job: str | int
    due: float
    end: float
    late: float


class BoundRise(NamedTuple):
    """A lower bound, and when the run first knew it."""

    seconds: float
    lower_bound: float


class Result:
    """A verified schedule, from `solve` or `read_result`. A notebook shows its chart.

    Times are in the shop's units: ints where they are whole, and else floats.

    Attributes:
        shop: The shop that was solved.
        objective: "makespan", "tardiness" or "flow-time".
        value: The value of the objective.
        makespan: The last end.
        lower_bound: No schedule has a lower value.
        bound_by: "static" if that bound was computed from the shop alone, or "search" if the
            prover found it. Reading a result does not recheck the latter.
        bounds: The lower bound as it rose during the run.
        certified_bound: The bound that the run's certificate proves, or None if it wrote none.
        status: "optimal" if the value meets that bound, and else "feasible".
        stopped_by: Such as "time_limit", "generations", "target" or "lower_bound"; "signal" after
            Ctrl-C or a request to stop.
        strategy: How the default algorithm chose to search; None for the other algorithms.
        seconds: How long the run took.
        seconds_to_best: When it found this schedule.
    """

    def __init__(self, shop: Shop, outcome: _core.Outcome) -> None:
        facts = outcome.facts()
        self._outcome = outcome
        self.shop = shop
        self.objective: str = facts["objective"]
        self.value = number(facts["value"])
        self.makespan = number(facts["makespan"])
        self.lower_bound = number(facts["lower_bound"])
        self.bound_by: str = facts["bound_by"]
        self.bounds = tuple(BoundRise(round(at, 6), number(bound)) for at, bound in facts["bounds"])
        certified = facts["certified_bound"]
        self.certified_bound = number(certified) if certified else None
        self.status: str = facts["status"]
        self.stopped_by: str = facts["stopped_by"]
        self.strategy: str | None = facts["strategy"] or None
        self.seconds: float = round(facts["seconds"], 6)
        self.seconds_to_best: float = round(facts["seconds_to_best"], 6)

    @cached_property
    def schedule(self) -> tuple[ScheduledOperation, ...]:
        """Every operation, job by job."""
        return tuple(
            ScheduledOperation(*(row[key] for key in ScheduledOperation._fields))
            for row in self.to_dict()["schedule"]
        )

    @cached_property
    def late_jobs(self) -> tuple[LateJob, ...]:
        """The jobs that end after they are due, the latest first."""
        return tuple(
            LateJob(*(row[key] for key in LateJob._fields))
            for row in self.to_dict().get("late_jobs", [])
        )

    def to_dict(self) -> dict[str, Any]:
        """The content of the result file."""
        content: dict[str, Any] = json.loads(self._outcome.json())
        return content

    def to_pandas(self) -> pandas.DataFrame:
        """The schedule, with the columns start_date and end_date if the shop has a start date."""
        import pandas

        frame = pandas.DataFrame(self.to_dict()["schedule"])
        for column in frame.columns.intersection(["start_date", "end_date"]):
            frame[column] = pandas.to_datetime(frame[column], format="ISO8601")
        return frame

    def write(self, path: Path) -> None:
        """Writes .json, .csv or .xlsx by the ending of `path`, atomically."""
        self._outcome.write(path_bytes(path))

    def write_gantt(self, path: Path) -> None:
        """Writes the chart as an .svg figure or an .html page, by the ending of `path`."""
        self._outcome.write_gantt(path_bytes(path))

    def gantt_svg(self) -> str:
        """The chart as a figure."""
        return self._outcome.gantt_svg().decode(errors="replace")

    def gantt_html(self) -> str:
        """The chart as an interactive page that needs no other file."""
        return self._outcome.gantt_page().decode(errors="replace")

    def _repr_svg_(self) -> str | None:
        return self.gantt_svg() if self.shop.operation_count <= _MOST_OPERATIONS_SHOWN else None

    def __reduce__(self) -> tuple[Any, ...]:
        return checked_result, (self.shop, (self._outcome.json(), b"<result>"), [])

    def __repr__(self) -> str:
        return (
            f"<Result of {self.shop.name!r}: {self.objective} {self.value}, lower bound "
            f"{self.lower_bound}, {self.status}, stopped by {self.stopped_by} after "
            f"{self.seconds:.2f} s>"
        )


def checked_result(shop: Shop, file: NamedBytes, warnings: list[str]) -> Result:
    """Pickles hold this name."""
    return Result(shop, _core.read_result(shop._problem, file, warnings.extend))
