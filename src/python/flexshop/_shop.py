"""Shops, and reading and writing them."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from datetime import date
from functools import cached_property
from typing import IO, Any, NamedTuple

from flexshop import _core
from flexshop._errors import warn
from flexshop._values import NamedBytes, Number, Path, load, number, path_bytes, plain, to_json

#: Names the copy that a shop keeps of a dict. Its warnings do not depend on the objective.
_CONTENT = b"<shop>"


class KnownBounds(NamedTuple):
    """The published bounds of a public instance. The search never sees them."""

    name: str
    lower: int | None
    upper: int


class Shop:
    """A flexible job shop. It never changes, so threads can share it.

    `read`, `Shop.from_dict` and `ShopBuilder` make one.
    """

    def __init__(
        self,
        file: NamedBytes,
        options: dict[str, Any],
        name: str | None = None,
        problem: _core.Problem | None = None,
    ) -> None:
        # A shop keeps its source, from which it is unpickled or read with another objective.
        self._file = file
        # The pickles of version 0.2 call these by the program's flags.
        self._options = {key.lstrip("-").replace("-", "_"): options[key] for key in options}
        self._name = name
        self._warnings: list[str] = []
        request = _core.ReadRequest(**self._options)
        read = (problem, "") if problem else _core.read(file, request, name, self._warnings.extend)
        self._problem, self._explanation = read
        self._facts = self._problem.facts()

    @staticmethod
    def from_dict(content: Mapping[str, Any], name: str = "shop") -> Shop:
        """The shop of a shop file's content. Dates may be `datetime` objects, and numbers NumPy's.

        Raises InputError, naming the job, operation or machine at fault.
        """
        problem = _core.from_content(content, name, plain)
        # The caller may go on to change the content, so the shop keeps a copy.
        return Shop((to_json(content, name).encode(), _CONTENT), {"format": "shop"}, name, problem)

    @property
    def name(self) -> str:
        """As given, or else the name of its file without the ending."""
        return str(self._facts["name"])

    @property
    def objective(self) -> str:
        """What is minimised: "makespan", "tardiness" or "flow-time"."""
        return str(self._facts["objective"])

    @property
    def job_count(self) -> int:
        """The number of jobs."""
        return int(self._facts["jobs"])

    @property
    def machine_count(self) -> int:
        """The number of machines, with those that no operation can use."""
        return int(self._facts["machines"])

    @property
    def operation_count(self) -> int:
        """The number of operations, of all jobs together."""
        return int(self._facts["operations"])

    @property
    def features(self) -> list[str]:
        """What it has beyond plain jobs, in words such as "setups"."""
        return list(self._facts["features"])

    @property
    def explanation(self) -> str | None:
        """How its table or workbook was understood; None for other formats."""
        return self._explanation or None

    @cached_property
    def fingerprint(self) -> str:
        """16 hex digits that identify the problem, whatever its format or names."""
        return self._problem.fingerprint()

    @cached_property
    def lower_bound(self) -> float:
        """No schedule has a lower value of the objective."""
        return number(self._problem.lower_bound())

    @property
    def known(self) -> KnownBounds | None:
        """The published bounds, if this is a public instance."""
        known = _core.find_known(self.fingerprint)
        return KnownBounds(*known) if known else None

    def with_objective(self, objective: str) -> Shop:
        """The same shop, to be minimised in another way."""
        if objective == self.objective:
            return self
        shop = Shop(self._file, self._options | {"objective": objective}, self._name)
        if self._file[1] != _CONTENT:
            warn(message for message in shop._warnings if message not in self._warnings)
        return shop

    def to_dict(self) -> dict[str, Any]:
        """The content of its shop file, which `from_dict` takes."""
        content: dict[str, Any] = json.loads(self.to_bytes("shop"))
        return content

    def to_bytes(self, format: str) -> bytes:
        """The content of a file as "fjs", "json", "shop", "fjsplib", "csv" or "xlsx".

        Raises InputError if the format has no place for one of the constraints.
        """
        return self._problem.format(format)

    def write(self, path: Path, format: str | None = None) -> None:
        """Writes .fjs, .json, .csv or .xlsx by the ending of `path`, or a format of `to_bytes`."""
        self._problem.write(path_bytes(path), format)

    def __eq__(self, other: object) -> bool:
        """Shops are equal if their shop files are."""
        if not isinstance(other, Shop):
            return NotImplemented
        return self is other or self.to_bytes("shop") == other.to_bytes("shop")

    def __hash__(self) -> int:
        return hash((self.job_count, self.operation_count, self.objective))

    def __reduce__(self) -> tuple[Any, ...]:
        return Shop, (self._file, self._options, self._name)

    def __repr__(self) -> str:
        counts = (
            f"{self._facts[noun + 's']} {noun}{'' if self._facts[noun + 's'] == 1 else 's'}"
            for noun in ("job", "machine", "operation")
        )
        features = f"; {', '.join(self.features)}" if self.features else ""
        return f"<Shop {self.name!r}: {', '.join(counts)}{features}>"


def read(
    source: Path | IO[bytes] | IO[str],
    *,
    format: str | None = None,
    encoding: str | None = None,
    pick: str | None = None,
    column: Mapping[str, str] | Iterable[str] | None = None,
    cannot: str | Number | None = None,
    objective: str | None = None,
    start: str | date | None = None,
    time_unit: str | None = None,
) -> Shop:
    """Reads a shop in any format, plain or packed, from a path or an open file.

    Args:
        format: Such as "fjs", "orlib", "json" or "csv", where detection fails.
        encoding: Such as "windows-1250".
        pick: One of several instances in the file, or a sheet.
        column: A table's heading for each role, as a dict or as "ROLE=HEADING" strings.
        cannot: A duration, such as 0, by which a table means "cannot".
        objective: "makespan", "tardiness" or "flow-time", in place of the file's.
        start: The date of time 0.
        time_unit: What the file's times count: "seconds", "minutes", "hours" or "days".

    Raises:
        InputError: With the file, the line and the cause.
    """
    if isinstance(column, Mapping):
        column = [f"{role}={heading}" for role, heading in column.items()]
    columns = [] if column is None else [column] if isinstance(column, str) else list(column)
    options = dict(format=format, encoding=encoding, pick=pick, column=columns, cannot=cannot)
    shop = Shop(load(source), dict(options, objective=objective, start=start, time_unit=time_unit))
    warn(shop._warnings)
    return shop


def as_shop(shop: Shop | Path, objective: str | None = None) -> Shop:
    if isinstance(shop, Shop):
        return shop if objective is None else shop.with_objective(objective)
    if not isinstance(shop, str) and not hasattr(shop, "__fspath__"):
        raise TypeError(
            f"expected a Shop or a path, not {type(shop).__name__}; Shop.from_dict, "
            "ShopBuilder.build, from_pyjobshop and from_job_shop_lib make a Shop"
        )
    return read(shop, objective=objective)
