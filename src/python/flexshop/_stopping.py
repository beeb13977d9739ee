"""Ctrl-C as a request to stop, which cannot strike between a search's end and its result."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class StopRequest:
    """Set by a signal handler, where the lock of an Event could deadlock."""

    def __init__(self, event: threading.Event | None = None) -> None:
        self._event = event
        self._requested = False

    def set(self, *_signal: object) -> None:
        self._requested = True

    def is_set(self) -> bool:
        return self._requested or (self._event is not None and self._event.is_set())


@contextmanager
def ctrl_c_sets(request: StopRequest) -> Iterator[None]:
    """Leaves alone a handler that the application has installed."""
    if (
        threading.current_thread() is not threading.main_thread()
        or signal.getsignal(signal.SIGINT) is not signal.default_int_handler
    ):
        yield
        return
    signal.signal(signal.SIGINT, request.set)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
