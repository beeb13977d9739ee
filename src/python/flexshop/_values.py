"""Between Python's values and the text that the compiled module takes and gives."""

import json
import numbers
import os
from collections.abc import Mapping
from datetime import date, time
from decimal import Decimal
from typing import IO, Any, TypeAlias

from flexshop import _core
from flexshop._errors import InputError

Path: TypeAlias = str | os.PathLike[str]
Number: TypeAlias = float | Decimal
#: A time in the shop's units, or a date if the shop has a start.
Moment: TypeAlias = Number | str | date
#: A file's content, and its name for messages.
NamedBytes: TypeAlias = tuple[bytes, bytes]


def number(text: str) -> float:
    """An int if the text is a whole number, as in a result file that json has read."""
    return float(text) if "." in text else int(text)


def path_bytes(path: Path) -> bytes:
    name = os.fsencode(path)
    if b"\0" in name:
        raise InputError(f"{path!r}: a file's name cannot hold a null character")
    return name


def load(source: Path | IO[bytes] | IO[str]) -> NamedBytes:
    if isinstance(source, str | os.PathLike):
        path = path_bytes(source)
        return _core.read_file(path), path
    if not hasattr(source, "read"):
        raise TypeError(f"expected a path or an open file, not {type(source).__name__}")
    content, name = source.read(), getattr(source, "name", None)
    return (
        content.encode() if isinstance(content, str) else content,
        os.fsencode(name) if isinstance(name, str | bytes) else b"<stream>",
    )


def plain(value: Any) -> object:
    """What stands in JSON for a date, a value of NumPy, and the like."""
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, Decimal):
        return format(value, "f")
    if isinstance(value, numbers.Real):
        # The text of NumPy's short floats has no more digits than they mean.
        return float(str(value) if hasattr(value, "dtype") else value)
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"{value!r} is no number, text, date, list or dict")


_ENCODER = json.JSONEncoder(default=plain, allow_nan=False)


def to_json(value: object, place: str) -> str:
    """One line of JSON, also for dates and for NumPy's values. `place` begins any error."""
    try:
        return _ENCODER.encode(value)
    except (TypeError, ValueError) as error:
        raise InputError(f"{place}: {error}") from None
