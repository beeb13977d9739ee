"""Callbacks, threads, Ctrl-C, and many shops at once. No search here could end by itself."""

import os
import signal
import threading
from contextlib import contextmanager

import pytest
from conftest import BICYCLES, WORKSHOP

import flexshop

ENDLESS = {"time_limit": 120}


@contextmanager
def when_searching(action, searches=1):
    """Gives a callback. Another thread acts once that has been called on so many threads."""
    begun = set()
    timer = threading.Timer(0.1, action)
    lock = threading.Lock()

    def callback(_progress):
        with lock:
            if threading.get_ident() not in begun and len(begun) == searches - 1:
                timer.start()
            begun.add(threading.get_ident())

    yield callback
    timer.join()


def ctrl_c():
    os.kill(os.getpid(), signal.SIGINT)


@pytest.fixture(autouse=True)
def usual_handler():
    """A shell ignores Ctrl-C for what it runs in the background."""
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, earlier)


def test_a_callback_sees_each_better_value_and_bound_up_to_the_last(hard):
    seen = []

    def callback(progress):
        assert flexshop.verify(hard, progress.result()).result.value == progress.value
        seen.append(progress)

    target = flexshop.solve(hard, generations=1).value
    result = flexshop.solve(hard, generations=1, target=target, callback=callback)
    steps = [(progress.value, -progress.lower_bound) for progress in seen]
    assert steps == sorted(set(steps), reverse=True)
    assert steps[-1] == (result.value, -result.lower_bound)
    assert result.value < seen[0].value
    with pytest.raises(RuntimeError, match="inside the callback"):
        seen[0].result()


@pytest.mark.parametrize("threads", [1, 3])
def test_an_exception_in_a_callback_ends_the_search(hard, threads):
    calls = []

    def fail(progress):
        calls.append(progress.value)
        raise LookupError("mine")

    with pytest.raises(LookupError, match="mine") as caught:
        flexshop.solve(hard, threads=threads, callback=fail, generations=10**9)
    assert (len(calls), caught.traceback[-1].name) == (1, "fail")
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_a_callback_can_stop_the_search(hard):
    assert flexshop.solve(hard, callback=flexshop.Progress.stop, **ENDLESS).stopped_by == "signal"


def test_another_thread_runs_meanwhile_and_can_stop_the_search(hard):
    stop = threading.Event()
    threading.Timer(0.2, stop.set).start()
    assert flexshop.solve(hard, stop=stop, **ENDLESS).stopped_by == "signal"


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_returns_the_best_schedule(hard, threads):
    with when_searching(ctrl_c) as callback:
        result = flexshop.solve(hard, threads=threads, callback=callback, **ENDLESS)
    assert result.stopped_by == "signal"
    assert flexshop.verify(hard, result)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_the_applications_own_handler_is_called(hard):
    def leave(*_):
        raise SystemExit(3)

    signal.signal(signal.SIGINT, leave)
    with when_searching(ctrl_c) as callback, pytest.raises(SystemExit):
        flexshop.solve(hard, callback=callback, **ENDLESS)
    assert signal.getsignal(signal.SIGINT) is leave


def test_many_shops_get_the_schedules_of_single_calls(hard, rich_path):
    shops = [hard, BICYCLES, rich_path, WORKSHOP]
    heard = {}
    results = flexshop.solve_many(shops, generations=1, seed=4, on_result=heard.__setitem__)
    assert heard == dict(enumerate(results))
    for shop, result in zip(shops, results, strict=True):
        assert result.schedule == flexshop.solve(shop, generations=1, seed=4).schedule
    assert flexshop.solve_many([]) == []


def test_ctrl_c_keeps_all_that_had_begun(hard):
    with when_searching(ctrl_c, 2) as callback, pytest.raises(flexshop.Interrupted) as caught:
        flexshop.solve_many([hard] * 4, workers=2, callback=callback, **ENDLESS)
    stops = [result and result.stopped_by for result in caught.value.results]
    assert stops == ["signal", "signal", None, None]


def test_one_failure_ends_all_searches(hard, rich_path):
    with pytest.raises(flexshop.InputError, match="^rich: .*setups"):
        flexshop.solve_many([hard, rich_path], workers=2, algorithm="sa", generations=10**9)
