"""The compiled module. Times and values are exact decimal text; paths are bytes."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any, TypeAlias, final

#: A file's content, unless that is yet to be read, and its name.
_File: TypeAlias = tuple[bytes | None, bytes]
#: The initial result, and the time before which it is frozen.
_Earlier: TypeAlias = tuple[_File | None, str | None]
_Warn: TypeAlias = Callable[[list[str]], None]

version: str

@final
class Problem:
    def facts(self) -> dict[str, Any]: ...
    def fingerprint(self) -> str: ...
    def lower_bound(self) -> str: ...
    def format(self, format: str, /) -> bytes: ...
    def write(self, path: bytes, format: str | None, /) -> None: ...

@final
class Outcome:
    def facts(self) -> dict[str, Any]: ...
    def json(self) -> bytes: ...
    def gantt_svg(self) -> bytes: ...
    def gantt_page(self) -> bytes: ...
    def write(self, path: bytes, /) -> None: ...
    def write_gantt(self, path: bytes, /) -> None: ...

@final
class ReadRequest:
    def __init__(self, *, column: list[str] = ..., **texts: object) -> None: ...

@final
class SolveRequest:
    """The time limit runs from when it is made."""

    def __init__(
        self,
        *,
        time_limit: float | None,
        generations: int | None,
        target: float | Decimal | None,
        seed: int,
        threads: int,
        algorithm: str,
        refiner: str | None,
        parameters: dict[str, float],
        topology: str | None,
        migration_interval: int | None,
        migrants: int | None,
        replacement: str | None,
        deterministic: bool,
        prove: str,
        proof: bytes | None,
        shop_path: bytes,
    ) -> None: ...

@final
class Search:
    def run(
        self,
        should_stop: Callable[[], bool],
        on_improvement: Callable[[float, str, str, Callable[[], Outcome | None]], None] | None,
        /,
    ) -> Outcome: ...

def read_file(path: bytes, /) -> bytes: ...
def read(
    file: _File, request: ReadRequest, name: str | None, warn: _Warn, /
) -> tuple[Problem, str]: ...
def from_content(content: object, name: str, plain: Callable[[object], object], /) -> Problem: ...
def find_known(fingerprint: str, /) -> tuple[str, int | None, int] | None: ...
def prepare(request: SolveRequest, problem: Problem, earlier: _Earlier, /) -> Search: ...
def verify(
    problem: Problem, result: _File, earlier: _Earlier, proof: bytes | None, /
) -> tuple[Outcome, bool, str] | str: ...
def read_result(problem: Problem, result: _File, warn: _Warn, /) -> Outcome: ...
def run_program(words: list[bytes], /) -> int: ...
