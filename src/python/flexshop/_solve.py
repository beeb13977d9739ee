"""Running the search."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypedDict

from flexshop import _core
from flexshop._result import Result
from flexshop._shop import Shop, as_shop
from flexshop._stopping import StopRequest, ctrl_c_sets
from flexshop._values import Moment, Number, Path, number, path_bytes
from flexshop._verify import Plan, earlier_plan


@dataclass(frozen=True)
class Progress:
    """What a callback learns of a better schedule or a higher bound.

    Attributes:
        seconds: Since the run began.
        value: The best value of the objective so far.
        lower_bound: No schedule has a lower one.
        shop: The shop that is being solved.
    """

    seconds: float
    value: float
    lower_bound: float
    shop: Shop = field(repr=False, compare=False)
    _snapshot: Callable[[], _core.Outcome | None] = field(repr=False, compare=False)
    _request: StopRequest = field(repr=False, compare=False)

    def result(self) -> Result:
        """The verified schedule. It can be asked for only while the callback runs."""
        outcome = self._snapshot()
        if outcome is None:
            raise RuntimeError("the search has moved on; call result() inside the callback")
        return Result(self.shop, outcome)

    def stop(self) -> None:
        """Ends the search, which then returns its best schedule."""
        self._request.set()


class SolveOptions(TypedDict, total=False):
    """The keywords of `solve`, for the functions that pass them on."""

    time_limit: float | None
    generations: int | None
    target: Number | None
    seed: int
    threads: int
    objective: str | None
    initial: Plan | None
    freeze_before: Moment | None
    algorithm: str
    refiner: str | Sequence[str] | None
    set: Mapping[str, float] | None
    topology: str | None
    migration_interval: int | None
    migrants: int | None
    replacement: str | None
    deterministic: bool
    callback: Callable[[Progress], object] | None
    stop: threading.Event | None
    prove: str
    proof: Path | None


def solve(
    shop: Shop | Path,
    *,
    time_limit: float | None = None,
    generations: int | None = None,
    target: Number | None = None,
    seed: int = 1,
    threads: int = 1,
    objective: str | None = None,
    initial: Plan | None = None,
    freeze_before: Moment | None = None,
    algorithm: str = "memetic",
    refiner: str | Sequence[str] | None = None,
    set: Mapping[str, float] | None = None,
    topology: str | None = None,
    migration_interval: int | None = None,
    migrants: int | None = None,
    replacement: str | None = None,
    deterministic: bool = False,
    callback: Callable[[Progress], object] | None = None,
    stop: threading.Event | None = None,
    prove: str = "auto",
    proof: Path | None = None,
) -> Result:
    """Finds a good schedule, as `flexshop solve` does with the flags of the same names.

    The first limit met ends the search; without one, the default algorithm takes 10 s. Other
    threads run meanwhile. Ctrl-C returns the best schedule so far, with `stopped_by == "signal"`.

    Args:
        shop: A Shop, or the path of one.
        time_limit: Wall-clock seconds.
        generations: On each thread. With a seed and no time limit, a run repeats exactly.
        target: Stop at this value of the objective, or a lower one.
        seed: Of the random numbers.
        threads: Islands that search together.
        objective: "makespan", "tardiness" or "flow-time", in place of the shop's.
        initial: A schedule to start from, in any form that `verify` takes. None worse is returned.
        freeze_before: Replans `initial` for a shop that may have changed: what began before this
            time or date stays, and nothing else starts earlier.
        algorithm: "memetic", "glnsa", "ga-rrhc", "mscga", "hss" or "sa".
        refiner: "tabu", "nopt1", "rrhc", "sa" or "none"; several are dealt out across the threads.
        set: Parameters by name, such as {"tabu.patience": 200}; `flexshop solve --help` lists them.
        topology: Where migrants go: "ring", "random", "complete", "none" or "shared".
        migration_interval: Generations between emigrations.
        migrants: Elites sent each time.
        replacement: A migrant's rival: "similar", "worst" or "random".
        deterministic: Migrate in lock step, so that a run on several threads repeats too.
        callback: Called on this thread with a Progress whenever the best value has fallen or the
            bound has risen. If it raises an exception, the search ends and `solve` raises that.
        stop: Setting this event, from any thread, ends the search like Ctrl-C.
        prove: The prover of "memetic" shares the time with the search ("auto"), is "off", or has
            all of it ("only").
        proof: Where to write a certificate of the lower bound, for `verify`. Plain shops only.

    Raises:
        InputError: For a wrong shop, option or initial schedule.
        OSError: If writing the certificate fails.
    """
    request = _core.SolveRequest(
        time_limit=time_limit,
        generations=generations,
        target=target,
        seed=seed,
        threads=threads,
        algorithm=algorithm,
        refiner=refiner if refiner is None or isinstance(refiner, str) else ",".join(refiner),
        parameters={name: int(v) if isinstance(v, bool) else v for name, v in (set or {}).items()},
        topology=topology,
        migration_interval=migration_interval,
        migrants=migrants,
        replacement=replacement,
        deterministic=bool(deterministic),
        prove=prove,
        proof=None if proof is None else path_bytes(proof),
        shop_path=path_bytes(shop) if isinstance(shop, str | os.PathLike) else b"",
    )
    shop = as_shop(shop, objective)
    search = _core.prepare(request, shop._problem, earlier_plan(initial, freeze_before))
    stopping = StopRequest(stop)

    def report(
        seconds: float, value: str, bound: str, snapshot: Callable[[], _core.Outcome | None]
    ) -> None:
        if callback is not None:
            callback(Progress(seconds, number(value), number(bound), shop, snapshot, stopping))

    with ctrl_c_sets(stopping):
        return Result(shop, search.run(stopping.is_set, None if callback is None else report))
