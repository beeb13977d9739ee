"""Checking schedules from anywhere."""

from __future__ import annotations

import numbers
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import IO, Any, TypeAlias

from flexshop import _core
from flexshop._errors import InputError, warn
from flexshop._result import Result, ScheduledOperation
from flexshop._shop import Shop, as_shop
from flexshop._values import Moment, Path, load, number, path_bytes, to_json

#: A Result, a result file or its content, or rows of job, operation, machine, start and end.
Plan: TypeAlias = Result | Path | Mapping[str, Any] | Iterable[Sequence[Any] | Mapping[str, Any]]


@dataclass(frozen=True)
class Verdict:
    """What `verify` found. It is true if the schedule is valid.

    Attributes:
        fault: The first rule that the schedule breaks, or its first false claim.
        result: The valid schedule, with its value and a lower bound.
        bound_rechecked: False if that bound came from search and was taken on trust, and with it
            the status "optimal". Any other bound was computed anew or certified.
        certified_bound: What the certificate proves, if one was given and is confirmed.
    """

    fault: str | None
    result: Result | None
    bound_rechecked: bool = True
    certified_bound: float | None = None

    @property
    def valid(self) -> bool:
        """Whether there is no fault."""
        return self.fault is None

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        if self.result is None:
            return f"<Verdict: invalid: {self.fault}>"
        caveat = "" if self.bound_rechecked else ", bound not rechecked"
        return f"<Verdict: valid, {self.result.objective} {self.result.value}{caveat}>"


def _row(row: Sequence[Any] | Mapping[str, Any]) -> Mapping[str, Any]:
    fields = ScheduledOperation._fields
    if isinstance(row, Mapping):
        return row
    if isinstance(row, str) or len(row) != len(fields):
        raise InputError(f"a row of a schedule has {', '.join(fields)}, unlike {row!r}")
    return dict(zip(fields, row, strict=True))


def plan_file(plan: Plan) -> tuple[bytes | None, bytes]:
    if isinstance(plan, Result):
        return plan._outcome.json(), b"<result>"
    if isinstance(plan, str | os.PathLike):
        return None, path_bytes(plan)
    content: dict[str, Any] = dict(plan) if isinstance(plan, Mapping) else {"schedule": plan}
    rows = content.pop("schedule", [])
    if hasattr(rows, "to_dict"):
        rows = rows.to_dict("records")
    rows = [_row(row) for row in rows]
    # The reader names a row whose end is missing or no number.
    ends = (end for row in rows if isinstance(end := row.get("end"), numbers.Real | Decimal))
    content.setdefault("makespan", max(ends, key=float, default=0))
    # With a line for each row, messages count rows.
    lines = ",\n".join(to_json(row, "<schedule>") for row in rows)
    return f'{{"schedule": [{lines}], {to_json(content, "<schedule>")[1:]}'.encode(), b"<schedule>"


def earlier_plan(initial: Plan | None, freeze_before: Moment | None) -> _core._Earlier:
    moment = None if freeze_before is None else str(freeze_before)
    return None if initial is None else plan_file(initial), moment


def verify(
    shop: Shop | Path,
    result: Plan,
    *,
    initial: Plan | None = None,
    freeze_before: Moment | None = None,
    proof: Path | None = None,
) -> Verdict:
    """Checks a schedule from any solver, and all that it claims, against its shop.

    Args:
        result: A Result, the path of a result file, its content as a dict, a DataFrame, or rows
            of job, operation, machine, start and end.
        initial: An earlier plan, whose past the result must keep.
        freeze_before: The time or date at which that past ends.
        proof: A certificate from `solve`, by which the lower bound is rechecked.

    Raises:
        InputError: If something cannot be read. An invalid schedule gives a false Verdict.
    """
    shop = as_shop(shop)
    certificate = None if proof is None else path_bytes(proof)
    earlier = earlier_plan(initial, freeze_before)
    found = _core.verify(shop._problem, plan_file(result), earlier, certificate)
    if isinstance(found, str):
        return Verdict(found, None)
    outcome, unchecked, certified = found
    return Verdict(
        None, Result(shop, outcome), not unchecked, number(certified) if certified else None
    )


def read_result(source: Path | IO[bytes] | IO[str], shop: Shop | Path) -> Result:
    """Reads a .json, .csv or .xlsx result of `shop`. Raises InputError unless it is valid."""
    shop = as_shop(shop)
    return Result(shop, _core.read_result(shop._problem, load(source), warn))
