"""Exceptions and warnings."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from flexshop._result import Result


class InputError(ValueError):
    """A fault in a file, a shop or an option. The message is the program's."""

    __module__ = "flexshop"


class PickError(InputError):
    """A file holds several instances, and `pick` names none of them. `choices` lists them."""

    __module__ = "flexshop"

    def __init__(self, message: str, choices: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.choices = list(choices)


class UnsupportedFeatureError(InputError):
    """Another library's model uses something that flexshop lacks. `features` names each."""

    __module__ = "flexshop"

    def __init__(self, message: str, features: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.features = list(features)


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended `solve_many`. `results` has None for each shop that it had not begun."""

    __module__ = "flexshop"

    def __init__(self, message: str, results: Iterable[Result | None] = ()) -> None:
        super().__init__(message)
        self.results = list(results)


class InputWarning(UserWarning):
    """Something was assumed or left out, in input that could still be used."""

    __module__ = "flexshop"


def warn(messages: Iterable[str]) -> None:
    """Issues warnings that point at the first caller outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").startswith(("flexshop.", "contextlib")):
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=level)


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """A list for the compiled module to fill. Its messages are issued if nothing fails."""
    messages: list[str] = []
    yield messages
    warn(messages)
