"""Solving many shops at once."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING

from flexshop._errors import InputError
from flexshop._result import Result
from flexshop._shop import Shop, as_shop
from flexshop._solve import SolveOptions, solve
from flexshop._stopping import StopRequest, ctrl_c_sets
from flexshop._values import Path

if TYPE_CHECKING:
    from typing_extensions import Unpack

_POLL_SECONDS = 0.02


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended `solve_many`. `results` has None for each shop that it had not begun."""

    def __init__(self, message: str, results: Iterable[Result | None] = ()) -> None:
        super().__init__(message)
        self.results = list(results)


def solve_many(
    shops: Iterable[Shop | Path],
    *,
    workers: int | None = None,
    on_result: Callable[[int, Result], object] | None = None,
    **options: Unpack[SolveOptions],
) -> list[Result]:
    """Solves each shop as `solve` would with `options`, several at a time, and keeps their order.

    All files are read first. Limits hold for each shop, from when its turn comes. An exception
    ends all searches.

    Args:
        workers: Shops at a time. By default, as many as fill the cores that this process may use.
        on_result: Called on this thread with each shop's index and result, as it ends.

    Raises:
        Interrupted: After Ctrl-C or `stop`, with the best schedule of each shop that had begun.
    """
    if isinstance(shops, str | Shop):
        raise TypeError("solve_many takes a list of shops; solve takes one")
    if workers is None:
        workers = max(1, len(os.sched_getaffinity(0)) // max(1, options.get("threads", 1)))
    if workers < 1:
        raise InputError(f"workers must be at least 1, not {workers}")
    loaded = [as_shop(shop, options.get("objective")) for shop in shops]
    if options.get("proof") is not None and len(loaded) > 1:
        raise InputError("proof names one file, and each shop needs its own; use solve")
    results: list[Result | None] = [None] * len(loaded)
    ended: SimpleQueue[tuple[int, Result | BaseException]] = SimpleQueue()
    request = StopRequest(options.get("stop"))
    halt = options["stop"] = threading.Event()

    def work(index: int) -> None:
        try:
            if not halt.is_set():
                result = results[index] = solve(loaded[index], **options)
                ended.put((index, result))
        except BaseException as error:
            ended.put((index, error))

    def hand_over(index: int, outcome: Result | BaseException) -> None:
        if isinstance(outcome, InputError):
            raise InputError(f"{loaded[index].name}: {outcome}") from outcome
        if isinstance(outcome, BaseException):
            raise outcome
        if on_result is not None:
            on_result(index, outcome)

    left = len(loaded)
    with ctrl_c_sets(request), ThreadPoolExecutor(workers, "flexshop") as pool:
        try:
            for index in range(left):
                pool.submit(work, index)
            while left and not request.is_set():
                try:
                    ending = ended.get(timeout=_POLL_SECONDS)
                except Empty:
                    continue
                left -= 1
                hand_over(*ending)
        except KeyboardInterrupt:
            request.set()
        finally:
            halt.set()
            pool.shutdown(cancel_futures=True)
    while not ended.empty():
        hand_over(*ended.get())
    finished = [result for result in results if result is not None]
    if request.is_set():
        raise Interrupted(f"{len(finished)} of {len(loaded)} shops have a schedule", results)
    return finished
