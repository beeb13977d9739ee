"""Exceptions and warnings."""

import sys
import warnings
from collections.abc import Iterable
from types import FrameType


class InputError(ValueError):
    """A fault in a file, a shop or an option. The message is the program's."""


class PickError(InputError):
    """A file holds several instances, and `pick` names none of them. `choices` lists them."""

    def __init__(self, message: str, choices: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.choices = list(choices)


class UnsupportedFeatureError(InputError):
    """Another library's model uses something that flexshop lacks. `features` names each."""

    def __init__(self, message: str, features: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.features = list(features)


class InputWarning(UserWarning):
    """Something was assumed or left out, in input that could still be used."""


def warn(messages: Iterable[str]) -> None:
    """Issues warnings that point at the first caller outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").startswith("flexshop."):
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=level)
